import type { RuleContext } from '../../engine/rule.js';
import { removalEvidence } from '../../history/evidence.js';
import { pastPaths } from '../../history/past-paths.js';
import { latestChanges, type Trace, traceRemoval } from '../../history/trace.js';
import { kindIn } from '../../standing/agent-files.js';
import type { Loss } from './loss.js';
import { areAllMissing } from './missing-file.js';
import { isBuiltIn, namesAt, presentNames } from './names.js';

const WHAT: Readonly<Record<string, string>> = { skill: 'skill', agent: 'agent', command: 'slash command' };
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
  const absent = new Set([...names].filter((name) => !present.has(name.toLowerCase()) && !isBuiltIn(name)));
  if (absent.size === 0) return lost;
  const latest = (await latestChanges(context)).flatMap(({ before }) => before?.path ?? []);
  const asked = [...asksHistory].filter((name) => absent.has(name)).slice(0, MAX_NAMES_PROBED);
  const past = asked.length > 0 ? (await pastPaths(context, asked.flatMap(usualPlaces))).paths : [];
  const candidates = [...latest, ...past].flatMap((path) => {
    const what = WHAT[kindIn(project.tree, path) ?? (change && kindIn(change.baseTree, path)) ?? ''];
    const own = what ? namesAt(path).filter((name) => absent.has(name)) : [];
    return what && own.length > 0 && areAllMissing(project, [path]) ? [{ path, what, own }] : [];
  });
  const traced = await Promise.all(
    candidates.map(async (candidate) => ({ ...candidate, trace: await traceRemoval(context, [candidate.path]) })),
  );
  // Of the places that a name has had, the last one counts.
  for (const { path, what, own, trace } of traced.sort((left, right) => timeOf(left.trace) - timeOf(right.trace))) {
    if (!trace) continue;
    const now = trace.target && kindIn(project.tree, trace.target.path) ? namesAt(trace.target.path) : [];
    const [bare = '', full, ...prefixed] = namesAt(path);
    // A plugin's name comes from its manifest, so what only changed folders keeps its prefix.
    const kept = present.has(bare.toLowerCase()) ? (what === WHAT.command ? prefixed.slice(0, 1) : own) : [];
    // One plain word is too little to mean a command that was in a folder: the product may have its own `/worktree`.
    const isVague = (one: string): boolean => one === bare && full !== bare && /^[a-z]+$/.test(one);
    for (const name of own.filter((one) => !kept.includes(one) && !isVague(one))) {
      const newName = now[namesAt(path).indexOf(name)] ?? now[0];
      const home = /^(.*?)(^|\/)(\.\w+\/)?(skills|agents?|commands?|prompts)\//.exec(path)?.[1];
      lost.set(name, { what, home, inChange: trace.inChange === true, evidence: removalEvidence(trace), newName });
    }
  }
  return lost;
}

/** A loss that no commit holds yet is the latest. */
function timeOf(trace: Trace | undefined): number {
  return trace?.commit ? Date.parse(trace.commit.date) : Number.MAX_SAFE_INTEGER;
}

function usualPlaces(name: string): string[] {
  return [
    `.claude/skills/${name}/SKILL.md`,
    `.claude/commands/${name.replaceAll(':', '/')}.md`,
    `.claude/agents/${name}.md`,
  ];
}
