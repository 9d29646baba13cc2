import { posix } from 'node:path';
import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { fieldText } from '../facts/front-matter/fields.js';
import { namesAt } from '../rules/agents/names.js';
import { estimateTokens } from '../rules/audit/context-load.js';
import { kindIn } from '../standing/agent-files.js';
import { groupBy } from '../util/collections.js';
import { isWithin, nameOf } from '../util/paths.js';
import type { Access, Transcripts } from './transcript.js';

/** One time that a doc or a skill of this repository went into an agent's context. */
export interface Read {
  readonly path: string;
  readonly session: string;
  readonly time: number;
  readonly tokens: number;
}

const WORKTREE = /^\.claude\/worktrees\/[^/]+\//;

/** The reads of this repository's docs, and how many sessions worked on it. A folder may hold other projects' too. */
export function readsOf(project: Project, root: string, transcripts: Transcripts): { reads: Read[]; sessions: number } {
  const checkouts = checkoutsOf(project, slashed(root), transcripts);
  const isHere = (folder: string): boolean => folder === '' || checkouts.some((one) => isWithin(slashed(folder), one));
  const skills = skillsByName(project);
  const docAt = (access: Access): Doc | undefined => {
    if (access.kind === 'skill') return isHere(access.cwd) ? skills.get(access.target) : undefined;
    const file = fileOf(access);
    const checkout = checkouts.find((one) => isWithin(file, one));
    const destination = project.snapshot.locate(
      checkout ? file.slice(checkout.length + 1).replace(WORKTREE, '') : file,
    );
    return destination.kind === 'found' ? project.doc(destination.path) : undefined;
  };
  const reads = transcripts.accesses.flatMap((access): Read[] => {
    const { session, time, characters } = access;
    const doc = docAt(access);
    return doc ? [{ path: doc.path, session, time, tokens: estimateTokens(characters ?? doc.facts.length) }] : [];
  });
  const started = [...transcripts.sessions].flatMap(([session, folder]) =>
    folder !== '' && isHere(folder) ? session : [],
  );
  return { reads, sessions: new Set([...started, ...reads.map(({ session }) => session)]).size };
}

/**
 * The folders in which this repository lay. Transcripts from another machine or clone have another root, which is
 * known by its name. Where none has that, it is known by its files: most that were read there are here too.
 */
function checkoutsOf({ tree, snapshot }: Project, root: string, { sessions, accesses }: Transcripts): string[] {
  const folders = [...new Set([...sessions.values()].map(slashed))].filter(Boolean);
  const named = folders.filter(
    (folder) => !isWithin(folder, root) && [nameOf(root), snapshot.origin?.name].includes(nameOf(folder)),
  );
  if (named.length > 0 || folders.some((folder) => isWithin(folder, root))) return [root, ...named];
  const opened = groupBy(
    accesses.filter(({ kind }) => kind === 'file'),
    ({ session }) => slashed(sessions.get(session) ?? ''),
  );
  const alike = folders.filter((folder) => {
    const files = new Set(
      opened
        .get(folder)
        ?.map(fileOf)
        .filter((file) => isWithin(file, folder)),
    );
    const known = [...files].map((file) => file.slice(folder.length + 1)).filter((path) => tree.get(path));
    return known.length * 2 > files.size && known.some((path) => path.includes('/'));
  });
  return [root, ...alike];
}

function skillsByName({ docs, tree }: Project): Map<string, Doc> {
  const skills = docs.filter(({ path }) => /^(skill|command)$/.test(kindIn(tree, path) ?? ''));
  // The copy that the agent loads comes last, and so wins.
  skills.sort((left, right) => Number(isWithin(left.path, '.claude')) - Number(isWithin(right.path, '.claude')));
  return new Map(
    skills.flatMap((doc) => [fieldText(doc.facts, 'name') ?? '', ...namesAt(doc.path)].map((name) => [name, doc])),
  );
}

function fileOf({ target, cwd }: Access): string {
  const path = slashed(target);
  return posix.join(/^([a-z]:)?\//i.test(path) ? '' : slashed(cwd), path);
}

function slashed(path: string): string {
  return path.replaceAll('\\', '/').replace(/(?<=.)\/$/, '');
}
