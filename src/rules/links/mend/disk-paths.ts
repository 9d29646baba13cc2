import type { Link } from '../../../facts/types.js';
import { type Scope, type Trace, traceRemoval } from '../../../history/trace.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { splitUrl } from '../../../sites/url.js';
import { nameOf } from '../../../util/paths.js';

const DISK_PATH = /^(file:|[a-z]:\/|~\/|\/(Users|home|root|Volumes|workspaces?|(mnt|cygdrive)\/[a-z])\/)/i;
/** In `/Users/name/src/project`, the first folders are the person's own, whatever they are called. */
const PERSONAL_FOLDERS = 3;

/** A person's home or workspace, a drive or a share. */
const OWN_FOLDERS =
  /^(~|\/(root|tmp|workspaces?)|([a-z]:|\/(mnt|cygdrive)\/[a-z])?\/(Users|home)\/[^/]+|[a-z]:|\/(mnt|cygdrive)\/[a-z]|\/Volumes\/[^/]+|\/\/[^/]+)(?=\/)/i;
const PROGRAM_FOLDER = /^(\.(?!dotfiles$).*|Library|AppData|Windows|Program ?(Files.*|Data)|node_modules)$/i;
/** Where a program is installed under its own name. */
const SYSTEM = /^\/(etc|usr|var|opt|lib\d*|s?bin|srv|run|app|api|docs?)\//;
const MAX_DEPTH = 30;

/** A share, as in `\\host\share`, is on a disk too. */
export function isDiskPath({ url }: Link, asWritten: string = ''): boolean {
  return DISK_PATH.test(url) || /^<?\\\\+[\w.$-]+\\/.test(asWritten);
}

export function isAbsolute(path: string): boolean {
  return /^([/\\~]|[a-z]:[/\\])/i.test(path);
}

/** The file or folder that an absolute path names, when it leads into a clone of this repository. */
export function fileInClone(snapshot: Snapshot, written: string): string | undefined {
  return tailsInClone(snapshot, written).flatMap((tail) => snapshot.tree.find(tail) ?? [])[0];
}

/**
 * The ends of an absolute path that can be paths of this repository, the longest first. A system's or a program's
 * folder is no clone, though a repository of dotfiles has the same files.
 */
export function tailsInClone(snapshot: Snapshot, written: string): string[] {
  const path = written.replaceAll('\\', '/');
  const own = OWN_FOLDERS.exec(path)?.[0];
  const names = isAbsolute(path) ? path.slice(own?.length).split('/').filter(Boolean).slice(0, MAX_DEPTH) : [];
  return names.flatMap((_, start) => {
    const [folders, tail] = [names.slice(0, start), names.slice(start).join('/')];
    if (folders.length === 0 || folders.some((name) => PROGRAM_FOLDER.test(name))) return [];
    // A sibling checkout has files of the same names, so where the repository's name is known, it must be the folder's.
    const folder = folders.at(-1) ?? '';
    const { origin, tree } = snapshot;
    if (!origin) return own !== undefined && (folders.length === 1 || !tree.isFolder(folder)) ? tail : [];
    const isOwn = folder.replace(/^\.|-(main|master)$/g, '').toLowerCase() === origin.name.toLowerCase();
    return isOwn && (own !== undefined || !SYSTEM.test(path)) ? tail : [];
  });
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
