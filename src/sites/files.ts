import type { Snapshot } from '../repo/snapshot.js';
import type { Doubt, Refutation, Resolution } from './site.js';

export function doubt(reason: string, suspicion?: Refutation): Doubt {
  return { status: 'unverifiable', reason, ...(suspicion && { suspicion }) };
}

/** What becomes of a link to a file or folder, fragments aside. A path that is `undefined` has left the repository. */
export function findFile(snapshot: Snapshot, path: string | undefined): Resolution {
  if (path === undefined) return doubt('it leaves the repository');
  const destination = snapshot.locate(path);
  switch (destination.kind) {
    case 'found':
      return { status: 'resolved', path: destination.path };
    case 'submodule':
      return doubt('it leads into a submodule');
    case 'missing':
      return snapshot.isGitIgnored(path) || snapshot.isGitIgnored(`${path}/`)
        ? doubt('git ignores its target')
        : { status: 'refuted', missing: 'path', path };
    default:
      return doubt('it leads through a symlink that ends outside the repository');
  }
}

/** The first of several files that exists. When none does, the first is the one that is missed. */
export function findFirstFile(snapshot: Snapshot, paths: readonly (string | undefined)[]): Resolution {
  const inside = [...new Set(paths)].filter((path) => path !== undefined);
  const found = inside.find((path) => snapshot.locate(path).kind === 'found');
  if (found !== undefined || inside.length < 2) return findFile(snapshot, found ?? inside[0]);
  const [path = '', ...alternatives] = inside;
  const doubtful = inside.map((one) => findFile(snapshot, one)).find(({ status }) => status === 'unverifiable');
  return doubtful ?? { status: 'refuted', missing: 'path', path, alternatives };
}

/** A link to a file that exists, and that readers still do not get to. */
export function misplaced(path: string, reason: string): Refutation {
  return { status: 'refuted', missing: 'path', path, reason, isUnpublished: true };
}
