import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { UsageError } from '../util/usage-error.js';

/** Where a path leads through symlinks, such as `CLAUDE.md` to `AGENTS.md`. */
export function followLinks({ snapshot }: Project, path: string): string {
  const destination = snapshot.locate(path);
  return destination.kind === 'found' ? destination.path : path;
}

/** The doc at a path that a user gave, or an error that says why there is none. */
export function requireDoc(project: Project, path: string): Doc {
  const target = followLinks(project, path);
  const doc = project.doc(target);
  if (!doc) throw new UsageError(`${target || '.'} ${whyNoDoc(project, target)}.`);
  return doc;
}

function whyNoDoc({ tree, roles, skipped }: Project, path: string): string {
  if (!tree.has(path)) return 'is not in the repository';
  if (tree.isFolder(path)) return 'is a folder. Name one doc';
  const skip = skipped.find((file) => file.path === path);
  if (skip) return `was skipped: ${skip.reason}`;
  return roles.isIgnored(path) ? 'is ignored' : 'is not a doc. `docsteward refs` lists the docs that reference it';
}
