import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { folderOf, nameOf } from '../../repo/paths.js';
import { traceRemoval } from '../links/mend/moves.js';
import { latestChanges } from '../links/mend/trace.js';
import { removalEvidence } from '../removed.js';
import { kindIn } from './agent-files.js';
import type { Loss } from './loss.js';
import { areAllMissing } from './missing-file.js';

const WHAT: Readonly<Record<string, string>> = { skill: 'skill', agent: 'agent', command: 'slash command' };
/** A repository may drop its own version of one of these, and the name still works. */
const BUILT_IN = new Set(
  `add-dir agents batch bug clear code-review compact config context cost debug diff doctor explore export feedback
  general-purpose help hooks init login logout loop mcp memory model permissions plan plugin pr-comments release-notes
  rename resume review rewind security-review simplify skill-creator skills status statusline tasks todos usage verify`.split(
    /\s+/,
  ),
);
/** Where history cannot list what was removed, each name costs a look-up. */
const MAX_NAMES_PROBED = 40;

/** The skills, agents and commands, of those named, that the repository had and lost. Any other may be a person's own. */
export async function findLostNames(
  context: RuleContext,
  names: ReadonlySet<string>,
  asksHistory: ReadonlySet<string>,
): Promise<Map<string, Loss>> {
  const { project, change } = context;
  const lost = new Map<string, Loss>();
  if (names.size === 0) return lost;
  const present = project.derive(presentNames);
  const absent = new Set([...names].filter((name) => !present.has(name) && !BUILT_IN.has(name)));
  if (absent.size === 0) return lost;
  const latest = (await latestChanges(context)).flatMap(({ before }) => before?.path ?? []);
  const past = await pastPaths(
    project,
    [...asksHistory].filter((name) => absent.has(name)),
  );
  const candidates = [...latest, ...past].flatMap((path) => {
    const what = WHAT[kindIn(project.tree, path) ?? (change && kindIn(change.baseTree, path)) ?? ''];
    const own = what ? namesAt(path).filter((name) => absent.has(name)) : [];
    return what && own.length > 0 && areAllMissing(project, [path]) ? [{ path, what, own }] : [];
  });
  const traces = await Promise.all(candidates.map(({ path }) => traceRemoval(context, [path])));
  const time = (at: number): number => Date.parse(traces[at]?.commit?.date ?? '') || Number.MAX_SAFE_INTEGER;
  // Of the places that a name has had, the last one counts.
  for (const [at, { path, what, own }] of [...candidates.entries()].sort(
    ([left], [right]) => time(left) - time(right),
  )) {
    const trace = traces[at];
    if (!trace) continue;
    const now = trace.target && kindIn(project.tree, trace.target.path) ? namesAt(trace.target.path) : [];
    const [bare = '', full, ...prefixed] = namesAt(path);
    // A plugin's name comes from its manifest, so what only changed folders keeps its prefix.
    const kept = present.has(bare) ? (what === WHAT.command ? prefixed.slice(0, 1) : own) : [];
    // One plain word is too little to mean a command that was in a folder: the product may have its own `/worktree`.
    const isVague = (one: string): boolean => one === bare && full !== bare && /^[a-z]+$/.test(one);
    for (const name of own.filter((one) => !kept.includes(one) && !isVague(one))) {
      const newName = now[namesAt(path).indexOf(name)] ?? now[0];
      lost.set(name, { what, inChange: trace.inChange === true, evidence: removalEvidence(trace), newName });
    }
  }
  return lost;
}

/** The names by which a skill, agent or command at a path is called: its own, and with its folder or plugin before it. */
export function namesAt(path: string): string[] {
  const own =
    nameOf(path) === 'SKILL.md' ? folderOf(path) : path.replace(/(\.(agent|prompt|chatmode))?\.(md|m?js|toml)$/, '');
  const [, plugin, below] =
    /(?:^|\/)(?:([^/]+)\/)?(?:skills|agents?|commands?|prompts|workflows)\/(.+)$/.exec(own) ?? [];
  const [name, full = name] = [nameOf(own), below?.replaceAll('/', ':')];
  const prefix = plugin?.startsWith('.') ? 'project' : plugin;
  return [name, full, ...(prefix ? [`${prefix}:${name}`, `${prefix}:${full}`] : [])];
}

/** Generous, since a name that is anywhere may be installed from there. */
function presentNames({ tree, docs }: Project): Set<string> {
  const isCallable = (path: string): boolean =>
    /(^|\/)((skills|agents?|commands?|prompts|workflows)\/|SKILL\.md$)/.test(path);
  const paths = tree.entries
    .map(({ path }) => path)
    .filter((path) => isCallable(path) && /(\.md|\.toml|\/[^./]+|workflows\/[^/]+\.m?js)$/.test(path));
  const declared = docs
    .filter(({ path }) => isCallable(path))
    .flatMap(({ path, facts }) => {
      const name = fieldText(facts, 'name');
      return name ? [name, `${namesAt(path)[2]?.split(':')[0]}:${name}`] : [];
    });
  return new Set([...paths.filter((path) => !/(^|[/._])archived?\//.test(path)).flatMap(namesAt), ...declared]);
}

async function pastPaths({ history }: Project, names: readonly string[]): Promise<Iterable<string>> {
  if (names.length === 0) return [];
  const usualPlaces = (name: string): string[] => [
    `.claude/skills/${name}/SKILL.md`,
    `.claude/commands/${name.replaceAll(':', '/')}.md`,
    `.claude/agents/${name}.md`,
  ];
  return (await history.removedPaths()) ?? names.slice(0, MAX_NAMES_PROBED).flatMap(usualPlaces);
}
