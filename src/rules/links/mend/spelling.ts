import type { Link } from '../../../facts/types.js';
import { nameOf } from '../../../repo/paths.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { isFile, type Tree } from '../../../repo/tree.js';
import type { Refutation } from '../../../sites/site.js';
import { splitUrl } from '../../../sites/url.js';

const DISK_PATH = /^(file:|[a-z]:\/|~\/|\/(Users|home|root|Volumes|workspaces?|(mnt|cygdrive)\/[a-z])\/)/i;
/** In `/Users/name/src/project`, the first folders are the person's own, whatever they are called. */
const PERSONAL_FOLDERS = 3;

/** The link with forward slashes. It starts from the written text, since Markdown swallows the backslash in `..\..`. */
export function withForwardSlashes(link: Link): Link {
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(link.written) ?? [];
  // In a path that has forward slashes, a backslash before punctuation is an escape.
  const separator = path.includes('/') ? /\\+(?![!-/:-@[-`{-~])|%5c/gi : /\\+(?![()])|%5c/gi;
  const written = path.replace(separator, '/') + rest;
  return written === link.written ? link : { ...link, written, url: written.replace(/\\([!-/:-@[-`{-~])/g, '$1') };
}

export function isDiskPath({ url }: Link): boolean {
  return DISK_PATH.test(url);
}

/** The file whose whole path ends a path on someone's disk, unless the part before it points elsewhere. */
export function fileAtEndOf({ url }: Link, { tree, origin }: Snapshot): string | undefined {
  const path = splitUrl(url.replace(/^(file:)?\/*([a-z]:)?\/*/i, '/'))?.path ?? '';
  const names = path.split('/').filter(Boolean);
  const start = names.findIndex((_, index) => tree.find(names.slice(index).join('/')) !== undefined);
  const entry = start < 0 ? undefined : tree.get(tree.find(names.slice(start).join('/')) ?? '');
  if (!entry || !isFile(entry)) return undefined;
  const before = names.slice(0, start);
  const isClone = (name: string): boolean => !!origin && name.toLowerCase().includes(origin.name.toLowerCase());
  if (isClone(before.at(-1) ?? '')) return entry.path;
  // Every project has a README, so a bare name proves nothing when the folder is not named after this one.
  if (origin && entry.path === nameOf(entry.path)) return undefined;
  const leadsDeeper = before.slice(PERSONAL_FOLDERS, -1).some((name) => tree.isFolder(name));
  const isAnotherClone = before.slice(PERSONAL_FOLDERS - 1).some(isClone);
  return leadsDeeper || isAnotherClone ? undefined : entry.path;
}

/** The one file or folder that a link misses by letter case alone. */
export function inOtherCase(tree: Tree, { path, alternatives = [] }: Refutation): string | undefined {
  const matches = new Set([path, ...alternatives].flatMap((candidate) => tree.findIgnoringCase(candidate)));
  return matches.size === 1 ? [...matches][0] : undefined;
}
