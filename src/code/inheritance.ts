import type { Project } from '../engine/project.js';
import type { TreeEntry } from '../repo/tree.js';
import { getOrCreate } from '../util/collections.js';
import type { Definition } from './definition.js';
import { findDefinitions } from './find-definitions.js';
import { outlineOf } from './outline.js';

/** Whether the type that had a member in an earlier file now extends another, wherever it has moved. */
export async function mayBeInherited(project: Project, earlier: TreeEntry, member: string): Promise<boolean> {
  const outline = await outlineOf(project, earlier);
  const owners = new Set(outline.filter(({ name }) => name === member).map(({ owner }) => owner));
  const gains = outline
    .filter(({ kind, name }) => kind === 'type' && owners.has(name))
    .map(async ({ name, base }) => {
      // A type that goes takes many members with it, and each search reads all the code.
      const now = await getOrCreate(project.derive(typesByName), `${name} ${earlier.path}`, () =>
        typesNamed(project, name, earlier.path),
      );
      return now.some((one) => one.base !== undefined && one.base !== base);
    });
  return (await Promise.all(gains)).includes(true);
}

async function typesNamed(project: Project, name: string, near: string): Promise<readonly Definition[]> {
  const here = project.tree.get(near);
  const stayed = (here ? await outlineOf(project, here) : []).filter((one) => one.kind === 'type' && one.name === name);
  return stayed.length > 0 ? stayed : ((await findDefinitions(project, [name], [near])).get(name)?.definitions ?? []);
}

function typesByName(): Map<string, Promise<readonly Definition[]>> {
  return new Map();
}
