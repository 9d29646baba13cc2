import type { Tree } from '../repo/tree.js';
import { getOrCreate } from '../util/collections.js';
import { ancestorsOf, folderOf, nameOf } from '../util/paths.js';
import { quoted, type Verdict } from './standing.js';

const TEMPLATE_PATH =
  /(^|[/._-])(templates?|archetypes|scaffolds?|skeletons?|boilerplates?|blueprints?)([/._-]|$)|\{\{/i;

/** Whether a path is one at which people keep the moulds for other docs. */
export function isTemplate(path: string): boolean {
  return TEMPLATE_PATH.test(path);
}

/** Whether a value is left for a person or a generator to fill in. */
export function isPlaceholder(text: string): boolean {
  return /\{[{%]|<%|\$\{|^[<[{]|^\$|yyyy|^(tbd|todo|n\/a|none|never|-)?$/i.test(text);
}

const TEMPLATE_FOLDER = /^[._]?(templates?|scaffolds?|skeletons?|boilerplates?|blueprints?)$|^template-|-template$/i;
const PROJECT_FILE =
  /^(package\.json|pyproject\.toml|go\.mod|Cargo\.toml|pom\.xml|Gemfile|_gitignore|(AGENTS|CLAUDE)\.md)(\.\w+)?$|^README\.md\.\w+$/;

/** Knows the docs of a project that is kept here to be copied: a folder of that name with a project's own files. */
export function projectTemplates(tree: Tree): (path: string) => Verdict | undefined {
  const isCopied = (folder: string): boolean => {
    if (folder === '') return false;
    if (nameOf(folder).includes('{{')) return true;
    // The format of skills keeps this folder for what a skill puts into its output.
    if (nameOf(folder) === 'assets' && tree.has(`${folderOf(folder)}/SKILL.md`)) return true;
    const isNamed = [folder, folderOf(folder)].some((one) => TEMPLATE_FOLDER.test(nameOf(one)));
    return isNamed && tree.filesIn(folder).some(({ path }) => PROJECT_FILE.test(nameOf(path)));
  };
  const homes = new Map<string, string | undefined>();
  return (path) => {
    const home = getOrCreate(homes, folderOf(path), () => ancestorsOf(path).findLast(isCopied));
    if (home === undefined) return undefined;
    return { standing: 'template', home, reason: `${quoted(home)} is copied into other projects.` };
  };
}
