import type { Link } from '../../../facts/types.js';
import { traceRemoval } from '../../../history/moves.js';
import type { Scope, Trace } from '../../../history/trace.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { splitUrl } from '../../../sites/url.js';
import { nameOf } from '../../../util/paths.js';

const DISK_PATH = /^(file:|[a-z]:\/|~\/|\/(Users|home|root|Volumes|workspaces?|(mnt|cygdrive)\/[a-z])\/)/i;
/** In `/Users/name/src/project`, the first folders are the person's own, whatever they are called. */
const PERSONAL_FOLDERS = 3;

const MAX_DEPTH = 30;

export function isDiskPath({ url }: Link): boolean {
  return DISK_PATH.test(url);
}

/** The file whose whole path ends a path on someone's disk. */
export async function traceDiskPath(scope: Scope, { url }: Link): Promise<Trace | undefined> {
  const { tree, snapshot } = scope.project;
  const path = splitUrl(url.replace(/^(file:)?\/*([a-z]:)?\/*/i, '/'))?.path ?? '';
  const names = path.split('/').filter(Boolean).slice(-MAX_DEPTH);
  const tails = names.map((_, start) => names.slice(start).join('/'));
  const start = tails.findIndex((tail) => tree.find(tail) !== undefined);
  // A longer tail that was once a file here is what the link meant, and not today's file of the same name.
  const gone = await traceRemoval(scope, tails.slice(1, start < 0 ? undefined : start));
  const found = gone ? gone.target?.path : tree.find(tails[start] ?? '');
  const tail = gone?.was ?? tails[start];
  if (tail === undefined || !isInClone(snapshot, names.slice(0, tails.indexOf(tail)), tail)) return undefined;
  if (!found || !tree.get(found)) return gone && { ...gone, why: 'removed', target: undefined };
  return { ...gone, why: 'disk-path', target: { path: found } };
}

/** Whether the folders before a tail can be the way to a clone of this repository. */
function isInClone({ tree, origin }: Snapshot, folders: readonly string[], tail: string): boolean {
  const isClone = (name: string): boolean => !!origin && name.toLowerCase().includes(origin.name.toLowerCase());
  if (isClone(folders.at(-1) ?? '')) return true;
  // Every project has a README, so a bare name proves nothing when the folder is not named after this one.
  if (origin && tail === nameOf(tail)) return false;
  return !folders.slice(PERSONAL_FOLDERS, -1).some((name) => tree.isFolder(name));
}
