import { hasDocName } from '../../config/file-roles.js';
import type { Reference } from '../../engine/references.js';
import { nameOf } from '../../util/paths.js';

const LOCK_FILE =
  /(\.lock(b|file)?|[-.]lock\.(json|ya?ml|hcl)|shrinkwrap\.(json|yaml))$|^(go(\.work)?\.sum|Package\.resolved)$/;
const MANIFEST = new RegExp(
  `^(${[
    '(package|composer|bower|deno|jsr|lerna|vcpkg)\\.jsonc?',
    '(pyproject|Cargo|libs\\.versions|pixi)\\.toml',
    '(pnpm-workspace|pubspec|Chart|environment)\\.ya?ml',
    'go\\.(mod|work)',
    'setup\\.(py|cfg)',
    '([\\w.-]*requirements|constraints)[\\w.-]*\\.(txt|in)',
    '(Gem|Pip|Pod|Brew)file',
    'pom\\.xml',
    'build\\.(gradle(\\.kts)?|sbt)',
    'mix\\.exs',
    'Package\\.swift',
    '.*\\.(gemspec|podspec|csproj|fsproj|cabal)',
    '\\.git(ignore|attributes|modules)',
  ].join('|')})$`,
);

/** Whether a change to a file can make the doc that holds this reference to it stale. */
export function canMakeStale(path: string, reference: Reference): boolean {
  const name = nameOf(path);
  if (path === reference.doc.path || LOCK_FILE.test(name)) return false;
  const isDeclared = reference.kind === 'declared';
  // These change with every dependency bump, so they count only for a doc that asks for exactly them.
  if (MANIFEST.test(name)) return isDeclared && reference.path === path && reference.declaredIn !== 'key-files';
  return !hasDocName(path) || (isDeclared && hasDocName(reference.path));
}
