import { basename } from 'node:path';
import type { Project } from '../engine/project.js';
import { isObject } from '../util/collections.js';
import { parseJson } from '../util/json.js';

export interface PackageFacts {
  readonly name: string;
  readonly description?: string;
  /** Whether Docsteward is among its dependencies, and so need not be on the PATH. */
  readonly hasDocsteward: boolean;
  readonly hasVitePress: boolean;
}

/** What a root `package.json` says. Without one, the project is named after its remote or its folder. */
export async function readPackageFacts({ snapshot }: Project, root: string): Promise<PackageFacts> {
  const parsed = parseJson(await snapshot.text('package.json'));
  const { name, description, dependencies, devDependencies } = isObject(parsed)
    ? parsed
    : ({} as Record<string, unknown>);
  const has = (wanted: string): boolean =>
    [dependencies, devDependencies].some((list) => isObject(list) && wanted in list);
  return {
    name: typeof name === 'string' && name.trim() ? name : (snapshot.origin?.name ?? basename(root)),
    description: typeof description === 'string' && description.trim() ? description : undefined,
    hasDocsteward: has('docsteward'),
    hasVitePress: has('vitepress'),
  };
}
