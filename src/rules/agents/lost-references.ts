import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { findField } from '../../facts/front-matter/fields.js';
import { groupBy } from '../../repo/collections.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { saysItIsAbsent, speaksOfAnotherRepository } from '../claims/wording.js';
import type { SettingsFile } from './hooks.js';
import type { Loss } from './loss.js';
import { findLostNames } from './lost-names.js';
import { findLostServers } from './lost-servers.js';
import { findMentions, MENTIONS, type Mention } from './mentions.js';
import type { AgentFile } from './setup.js';

type Use = Mention & { readonly path: string };

/** A repository that dropped its copy of a skill may point to the original. */
const FROM_ELSEWHERE = /\b(official|upstream|canonical|third-party|built-in|Anthropic)\b/i;

/** Mentions of skills, agents, slash commands and MCP servers that the repository has lost. */
export async function lostReferences(
  context: RuleContext,
  files: readonly AgentFile[],
  settings: readonly SettingsFile[],
): Promise<Problem[]> {
  const { project, docs, change } = context;
  const agentDocs = new Set(files.map(({ doc }) => doc));
  const hasSetup = [project.tree, change?.baseTree].some(
    (tree) => tree?.has('.claude') || tree?.has('.mcp.json') || tree?.has('.claude-plugin'),
  );
  const uses: Use[] = [
    ...files.flatMap(({ doc, path, mentions }) => [...declaredIn(doc), ...mentions].map((one) => ({ ...one, path }))),
    ...settings.flatMap(({ path, serverMentions }) => serverMentions.map((one) => ({ ...one, path }))),
    ...(hasSetup ? docs.filter((doc) => !agentDocs.has(doc) && !doc.isRecord).flatMap(quotedIn) : []),
  ].filter(({ kind }) => kind !== 'import');
  const fresh = new Set(await writtenByChange(context, uses));
  const isFresh = (use: Use): boolean => fresh.has(use);
  const namesOf = (some: readonly Use[]): Set<string> => new Set(some.map(({ name }) => name));
  const servers = uses.filter(({ kind }) => kind === 'server');
  const callables = uses
    .filter(({ kind }) => kind !== 'server')
    .sort((left, right) => Number(left.kind === 'word') - Number(right.kind === 'word'));
  const [lostServers, lostNames] = await Promise.all([
    findLostServers(context, namesOf(servers), servers.some(isFresh)),
    findLostNames(
      context,
      namesOf(callables),
      namesOf(callables.filter((use) => isFresh(use) && (hasSetup || !change || use.kind !== 'word'))),
    ),
  ]);
  const problems = uses.map(async (use): Promise<Problem[]> => {
    const { path, line, column, kind, name, written } = use;
    const loss = (kind === 'server' ? lostServers : lostNames).get(name);
    if (!loss || !(await refersTo(project, use, loss))) return [];
    context.checked(path);
    return [
      {
        path,
        line,
        column,
        target: written,
        message: `The ${loss.what} ${quote(name)} is no longer in the repository.`,
        severity: loss.inChange ? 'error' : 'warning',
        evidence: loss.evidence,
        suggestion: loss.newName && written.slice(0, -name.length) + loss.newName,
      },
    ];
  });
  const all = (await Promise.all(problems)).flat();
  return [...new Map(all.map((problem) => [`${problem.path}:${problem.line}:${problem.target}`, problem])).values()];
}

/** A change answers for an older loss only where it wrote the mention, so history is asked about no others. */
async function writtenByChange({ project, change }: RuleContext, uses: readonly Use[]): Promise<readonly Use[]> {
  if (!change) return uses;
  const written = [...groupBy(uses, ({ path }) => path)].map(async ([path, own]) => {
    const file = change.file(path);
    const older = file?.before && (await project.workspace.facts.extract(MENTIONS, file.before));
    const known = new Set(older?.map(({ name }) => name));
    return file ? own.filter(({ name }) => !known.has(name)) : [];
  });
  return (await Promise.all(written)).flat();
}

async function refersTo(project: Project, use: Use, { what }: Loss): Promise<boolean> {
  if (use.kind === 'command' && what === 'agent') return false;
  const doc = project.doc(use.path);
  if (!doc) return true;
  const words = await surroundingsOf(project, doc, { ...use, text: use.written });
  if (saysItIsAbsent(words) || speaksOfAnotherRepository(words) || FROM_ELSEWHERE.test(words.before)) return false;
  // A skill is often named after the tool that it drives, so a bare word counts only in a list of its kind.
  const topic = `${words.lead} ${words.headings.at(-1)}`.toLowerCase();
  return use.kind !== 'word' || (/^[\s|*+-]+$/.test(words.before) && topic.includes(what));
}

/** An agent preloads `skills`, and a skill runs in an `agent`. */
export function declaredIn({ facts }: Doc): Mention[] {
  return (['skill', 'agent'] as const).flatMap((kind) =>
    (findField(facts, kind === 'skill' ? 'skills' : 'agent')?.items ?? []).flatMap(({ line, column, text }) =>
      (text.match(/[\w:-]+/g) ?? []).map((name) => ({ line, column, kind, name, written: name })),
    ),
  );
}

/** In other docs only inline code counts, which needs no second read of the file. */
export function quotedIn({ path, facts }: Doc): Use[] {
  return facts.codeSpans
    .filter(({ text }) => /^(\/[a-z][\w:-]*( |$)|mcp__)/.test(text))
    .flatMap(({ line, column, text }) =>
      findMentions(text)
        .filter((one) => one.column === 1)
        .map((one) => ({ ...one, path, line, column })),
    );
}
