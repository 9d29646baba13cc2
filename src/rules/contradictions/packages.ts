import { type Definition, literalsIn } from '../../code/definition.js';
import { definitionsIn, type PlacedDefinition } from '../../code/find-definitions.js';
import { type Comparison, compare, revisionsOf } from '../../code/revisions.js';
import { isTest } from '../../code/source-files.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import { isFile } from '../../repo/tree.js';
import { nameOf } from '../../util/paths.js';

const MANIFESTS = ['package.json', 'pyproject.toml', 'Cargo.toml', 'go.mod', 'composer.json'];
const MAX_MANIFESTS = 250;

/** The earlier versions of the manifests. */
export async function changedManifests(context: RuleContext): Promise<Comparison[]> {
  const revisions = (await revisionsOf(context)).filter(
    ({ before }) => MANIFESTS.includes(nameOf(before.path)) && !isTest(before.path),
  );
  return Promise.all(revisions.map((revision) => compare(context.project, revision)));
}

/** The keys of the manifests as they are now. */
export function manifestKeys(project: Project): Promise<PlacedDefinition[]> {
  const entries = MANIFESTS.flatMap((name) => project.tree.named(name)).filter(
    (entry) => isFile(entry) && !isTest(entry.path) && !project.roles.isIgnored(entry.path),
  );
  return definitionsIn(project, entries.slice(0, MAX_MANIFESTS), () => true);
}

export function textOf({ value }: Definition): string {
  return literalsIn(value ?? '')[0] ?? '';
}

/** The names under which manifests publish their packages. */
export function packageNames(keys: readonly Definition[]): string[] {
  return keys
    .filter(
      ({ name, owner = '' }) =>
        (name === 'name' && /^(|project|package|tool\.poetry)$/.test(owner)) || (name === 'module' && owner === ''),
    )
    .filter(({ name, value }) => name === 'name' || !/\.[cm]?js"$/.test(value ?? ''))
    .map(textOf);
}

/** The programs that manifests install. */
export function programNames(keys: readonly Definition[]): string[] {
  return keys.flatMap((key) => {
    if (/^(bin|project\.(gui-)?scripts|tool\.poetry\.scripts)$/.test(key.owner ?? '')) return [key.name];
    return key.name === 'name' && /^bin\.\d+$/.test(key.owner ?? '') ? [textOf(key)] : [];
  });
}
