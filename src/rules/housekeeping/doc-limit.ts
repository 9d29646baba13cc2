import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { counted, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { matchPatterns } from '../../util/glob.js';
import { nameOf } from '../../util/paths.js';
import { renameFile } from './move-files.js';

/** Tools and readers look for these by their names. */
const FIXED_NAME =
  /^(README|INDEX|SUMMARY|CHANGELOG|CONTRIBUTING|LICEN[CS]E|SECURITY|SUPPORT|CODE_OF_CONDUCT|PULL_REQUEST_TEMPLATE)\.|^_/;

const LINES: Extractor<number> = { name: 'line-count', extract: (text) => text.replace(/\n$/, '').split('\n').length };

export const docLimit: Rule = {
  id: 'doc-limit',
  severity: 'warning',
  description: "A doc's file name or length is outside a limit in the config.",
  advice: 'Rename it, or split it.',
  example: '`docs/API_Guide.md` under `names: kebab-case`.',
  whenToDisable: 'It finds nothing unless the config has a `limits` list.',
  runsIn: 'change',
  async check({ project, docs, change, checked }) {
    const limits = (project.config.limits ?? []).map((limit) => ({ ...limit, matches: matchPatterns(limit.files) }));
    const judged = (limits.length > 0 ? docs : []).map(async (doc) => {
      const own = limits.filter(({ matches }) => matches(doc.path));
      if (own.length === 0 || (change && !change.file(doc.path))) return [];
      checked(doc.path);
      const most = own.findLast(({ lines }) => lines)?.lines;
      return [
        ...(own.some(({ names }) => names) ? misnamed(project, doc) : []),
        ...(await tooLong(project, doc, most)),
      ];
    });
    return (await Promise.all(judged)).flat();
  },
};

function misnamed(project: Project, { path }: Doc): Problem[] {
  const name = nameOf(path);
  const suggestion = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '-')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}.]+/gu, '-')
    .replace(/^-|-(?=\.)/g, '');
  if (suggestion === name || FIXED_NAME.test(name) || /^(skill|instructions)$/.test(agentFileKind(path) ?? ''))
    return [];
  const repair: Problem['repair'] = async () => ({
    summary: `Rename ${quote(path)} to ${quote(suggestion)}`,
    proof: 'The config asks for names in kebab-case.',
    ...(await renameFile(project, path, path.slice(0, -name.length) + suggestion)),
  });
  const message = `The name ${quote(name)} is not in kebab-case.`;
  return [{ path, line: 1, column: 1, target: name, message, suggestion, repair }];
}

async function tooLong({ workspace }: Project, { path, entry }: Doc, most: number | undefined): Promise<Problem[]> {
  const lines = most && (await workspace.facts.extract(LINES, entry));
  if (!most || !lines || lines <= most) return [];
  const message = `This doc has ${counted(lines, 'line')}, and the limit is ${most}.`;
  return [{ path, line: most + 1, column: 1, target: path, key: 'lines', message, weight: lines - most }];
}
