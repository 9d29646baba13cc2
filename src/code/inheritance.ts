import type { Project } from '../engine/project.js';
import type { TreeEntry } from '../repo/tree.js';
import { findDefinitions } from './find-definitions.js';
import { outlineOf } from './outline.js';

/** Whether the type that had a member in an earlier file now extends another, wherever it has moved. */
export async function mayBeInherited(project: Project, earlier: TreeEntry, member: string): Promise<boolean> {
  const outline = await outlineOf(project, earlier);
  const owners = new Set(outline.filter(({ name }) => name === member).map(({ owner }) => owner));
  const types = outline.filter(({ kind, name }) => kind === 'type' && owners.has(name));
  const now = await findDefinitions(
    project,
    types.map(({ name }) => name),
    [earlier.path],
  );
  return types.some(({ name, base }) => now.get(name)?.definitions.some((one) => one.base && one.base !== base));
}
