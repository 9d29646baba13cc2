import { hasDocName } from '../../config/file-roles.js';
import type { Config } from '../../config/schema.js';
import { CONFIG_PATHS } from '../../config/settings.js';
import type { Extractor } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import type { Position } from '../../facts/types.js';
import { isFile } from '../../repo/tree.js';
import { matchPatterns, type PathMatcher } from '../../util/glob.js';
import { createHash } from '../../util/hash.js';
import { UsageError } from '../../util/usage-error.js';
import { findText } from './find-text.js';

type Ban = NonNullable<Config['banned']>[number];

export const bannedPattern: Rule = {
  id: 'banned-pattern',
  severity: 'warning',
  description: 'A file still uses a path, name or tool that has been retired.',
  advice: 'Write the replacement, or list the file under `except` in the config.',
  example: 'A doc says `yarn install`, and the config bans `yarn` in favour of `pnpm`.',
  whenToDisable: 'It finds nothing unless the config has a `banned` list.',
  runsIn: 'change',
  check: (context) => search(context, context.project.config.banned ?? []),
};

/** The rule for one search of the text files, or of those with some endings, in place of the config's list. */
export function searchRule(pattern: string, description?: string, types?: readonly string[]): Rule {
  if (pattern.trim() === '' || pattern.includes('\n')) throw new UsageError('The pattern must be one line of text.');
  const ban = { pattern, reason: description, files: types?.map((type) => `**/*.${type}`) ?? ['**'] };
  return { ...bannedPattern, advice: 'Write what took its place.', check: (context) => search(context, [ban]) };
}

async function search(context: RuleContext, bans: readonly Ban[]): Promise<Problem[]> {
  if (bans.length === 0) return [];
  const { project, change, includes, checked } = context;
  const scopes = bans.map((ban) => scopeOf(context, ban));
  const extractor: Extractor<Position[][]> = {
    name: `banned-${createHash('sha256').update(JSON.stringify(bans)).digest('hex').slice(0, 16)}`,
    extract: (text) => bans.map((ban) => findText(text, ban)),
  };
  const entries = (change ? change.files.flatMap(({ after }) => after ?? []) : project.tree.entries).filter(
    (entry) => isFile(entry) && includes(entry.path) && scopes.some((takesIn) => takesIn(entry.path)),
  );
  const problems = entries.map(async (entry) => {
    const hits = await project.workspace.facts.extract(extractor, entry);
    const { path } = entry;
    if (hits) checked(path);
    return bans.flatMap((ban, at) =>
      (scopes[at]?.(path) ? (hits?.[at] ?? []) : []).map((hit) => toProblem(path, hit, ban)),
    );
  });
  return (await Promise.all(problems)).flat();
}

function scopeOf({ project }: RuleContext, { files, except = [] }: Ban): PathMatcher {
  const isCurrentDoc = (path: string): boolean => hasDocName(path) && project.doc(path)?.standing === 'living';
  const isTakenIn = files ? matchPatterns(files) : isCurrentDoc;
  const isExcepted = matchPatterns([...except, ...(project.config.banned ? CONFIG_PATHS : [])]);
  return (path) => isTakenIn(path) && !isExcepted(path);
}

function toProblem(path: string, position: Position, { pattern, replacement, reason }: Ban): Problem {
  const why = reason === undefined ? '' : `: ${quote(reason)}`;
  const instead = replacement === undefined ? '' : ` Use ${quote(replacement)}.`;
  return {
    ...position,
    path,
    target: pattern,
    message: `${quote(pattern)} is retired${why}.${instead}`,
    suggestion: replacement,
  };
}
