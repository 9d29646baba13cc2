import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { isEntryPoint } from '../../standing/names.js';
import { groupBy } from '../../util/collections.js';
import { isWithin } from '../../util/paths.js';
import { escapeRegExp } from '../../util/text.js';
import { hasOtherOwner } from '../claims/owners.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { namesBoth } from '../claims/verdict.js';
import { saysItIsAbsent, speaksOfAnotherRepository, speaksOfThePast } from '../claims/wording.js';
import { declaredIn, quotedIn } from './doc-mentions.js';
import type { Loss } from './loss.js';
import { findLostNames } from './lost-names.js';
import { findLostServers } from './lost-servers.js';
import { MENTIONS, type Mention, type Use } from './mentions.js';
import type { SettingsFile } from './settings-files.js';
import type { AgentFile } from './setup.js';
import { unknownNames } from './unknown-names.js';

const CALLS_AGENT: Partial<Record<Mention['kind'], boolean>> = { agent: true, skill: false, command: false };
const SETUP_PATHS = ['.claude', '.mcp.json', '.claude-plugin'];
/** A repository that dropped its copy of a skill may point to the original. */
const FROM_ELSEWHERE = /\b(official|upstream|canonical|third-party|built-in|bundled|Anthropic)\b/i;

/** Mentions of skills, agents, slash commands and MCP servers that the repository has lost, or never had. */
export async function lostReferences(
  context: RuleContext,
  files: readonly AgentFile[],
  settings: readonly SettingsFile[],
): Promise<Problem[]> {
  const { project, change } = context;
  const uses = collectUses(context, files, settings);
  const fresh = new Set(await writtenByChange(context, uses));
  const namesOf = (some: readonly Use[]): Set<string> => new Set(some.map(({ name }) => name));
  const servers = uses.filter(({ kind }) => kind === 'server');
  // Bare words go last, since history may be asked about only so many names.
  const callables = uses
    .filter(({ kind }) => kind !== 'server')
    .sort((left, right) => Number(left.kind === 'word') - Number(right.kind === 'word'));
  const isWorthAsking = (use: Use): boolean => fresh.has(use) && (!change || use.kind !== 'word');
  const [lostServers, lostNames] = await Promise.all([
    findLostServers(context, namesOf(servers), servers.some(isWorthAsking)),
    findLostNames(context, namesOf(callables), namesOf(callables.filter(isWorthAsking))),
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
  const callers = new Set([...files, ...settings].map(({ path }) => path));
  const neverHad = uses.filter(
    ({ path, kind, name }) => callers.has(path) && !(kind === 'server' ? lostServers : lostNames).has(name),
  );
  const all = (await Promise.all([...problems, unknownNames(context, neverHad)])).flat();
  return [...new Map(all.map((problem) => [`${problem.path}:${problem.line}:${problem.target}`, problem])).values()];
}

function collectUses(
  { project, docs, change }: RuleContext,
  files: readonly AgentFile[],
  settings: readonly SettingsFile[],
): Use[] {
  const agentDocs = new Set(files.map(({ doc }) => doc));
  const hasSetup = [project.tree, change?.baseTree].some((tree) => SETUP_PATHS.some((path) => tree?.has(path)));
  const otherDocs = hasSetup ? docs.filter((doc) => !agentDocs.has(doc) && doc.standing === 'living') : [];
  const usesIn = (path: string, mentions: readonly Mention[]): Use[] =>
    mentions.filter(({ kind }) => kind !== 'import' && kind !== 'file').map((one) => ({ ...one, path }));
  return [
    ...files.flatMap(({ doc, path, mentions }) => usesIn(path, [...declaredIn(doc), ...mentions])),
    ...settings.flatMap(({ path, serverMentions }) => usesIn(path, serverMentions)),
    ...otherDocs.flatMap((doc) => usesIn(doc.path, quotedIn(doc))),
  ];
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

async function refersTo(project: Project, use: Use, { what, home = '', inChange, newName }: Loss): Promise<boolean> {
  // Skills and commands are called alike, and agents in another way.
  const mustBeAgent = CALLS_AGENT[use.kind];
  if (mustBeAgent !== undefined && mustBeAgent !== (what === 'agent')) return false;
  // In another part of the repository, one plain word is likelier that part's own command.
  const isElsewhere = use.path.split('/').length > 2 && !use.path.startsWith('.') && !isWithin(use.path, home);
  if (isElsewhere && /^[a-z]+$/.test(use.name)) return false;
  const doc = project.doc(use.path);
  if (!doc) return true;
  // A doc that shows a server's entry has its reader add it.
  const entry = new RegExp(`^[ \\t]*"?${escapeRegExp(use.name)}"?: \\{`, 'm');
  if (use.kind === 'server' && doc.facts.codeBlocks.some(({ text }) => entry.test(text))) return false;
  const words = await surroundingsOf(project, doc, { ...use, text: use.written });
  if (saysItIsAbsent(words) || speaksOfAnotherRepository(words) || FROM_ELSEWHERE.test(words.before)) return false;
  if (newName !== undefined && namesBoth(words.passage, use.name, newName)) return false;
  if (!inChange && !isEntryPoint(doc.path) && speaksOfThePast(words)) return false;
  if (use.kind === 'command' && (await hasOtherOwner(project, doc, { ...use, text: use.written }, use.written)))
    return false;
  // A skill is often named after the tool that it drives, so a bare word counts only beside its kind, or in a list of it.
  const topic = `${words.lead} ${words.headings.at(-1)}`.toLowerCase();
  const isListed = /^[\s|*+-]+$/.test(words.before) && topic.includes(what);
  return use.kind !== 'word' || isListed || words.after.replace(/^\** (sub-?)?/, '').startsWith(what);
}
