import type { Project } from '../../engine/project.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import { readSchemas } from '../front-matter/schemas.js';

/** The values that the config allows for a key of a doc. None when it allows any. */
export function allowedValues(project: Project, path: string, key: string): string[] {
  const { values } = project.derive(readSchemas)(path);
  return values.find(([name]) => foldKey(name) === foldKey(key))?.[1].map(String) ?? [];
}
