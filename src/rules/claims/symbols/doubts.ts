import { findDefinitions } from '../../../code/find-definitions.js';
import { outlineOf } from '../../../code/outline.js';
import { isEnvExample, isTest } from '../../../code/source-files.js';
import type { Project } from '../../../engine/project.js';
import { declaredIn, namesInBlock } from '../../../facts/claims/block-names.js';
import type { TreeEntry } from '../../../repo/tree.js';
import { isPrompt } from '../../../standing/audience.js';
import { nameOf, withoutExtension } from '../../../util/paths.js';
import { type Surroundings, surroundingsOf } from '../surroundings.js';
import type { LostName } from './lost-names.js';
import { definesName, type Mention } from './mentions.js';

// Why a doc may be right about a name that the code no longer spells out.

const FEW_VARIABLES = 2;

/** A doc that sets a variable and then reads it needs no code to do either. */
export async function isDocsOwnVariable(project: Project, { doc, name }: Mention): Promise<boolean> {
  const text = /^[A-Z_\d]+$/.test(name) ? await project.snapshot.text(doc.path) : undefined;
  return (
    text !== undefined && new RegExp(`(?<!export )\\b${name}=`).test(text) && new RegExp(`\\$\\{?${name}\\b`).test(text)
  );
}

/** As in "git reads `GIT_DIR`". */
export function isAnotherTools(name: string, { before, after }: Surroundings): boolean {
  const tool = /^(GH|GIT|NODE|NPM|CARGO|RUST|SSH|DOCKER|HOMEBREW|PIP)_/.exec(name)?.[1];
  return tool !== undefined && new RegExp(`\\b${tool}\\b`, 'i').test(`${before} ${after}`);
}

/** A parser may make `--force` from the word `force`, and plain words are not searched for. */
export async function isStillAWord(project: Project, { name }: Mention, { path }: LostName): Promise<boolean> {
  const [, prefix, rest = ''] = /^([A-Z]+_)([A-Z_]+)$/.exec(name) ?? [];
  if (prefix) {
    // A variable may be put together from a prefix and the name of a flag.
    const parts = [prefix, rest.toLowerCase().replaceAll('_', '[-_.]')].map((part) => new RegExp(`["']${part}["']`));
    const source = (await project.snapshot.text(path)) ?? '';
    return parts.every((part) => part.test(source));
  }
  const word = /^--(?:no-)?([a-z]+)$/.exec(name)?.[1];
  if (word === undefined) return false;
  const text = (await project.snapshot.text(path)) ?? '';
  if (new RegExp(`["']${word}["']|^\\s*(pub )?${word}\\??:`, 'm').test(text)) return true;
  const { definitions = [], isComplete } = (await findDefinitions(project, [word])).get(word) ?? {};
  // A constant may hold the word in any file. In Rust a field makes a flag.
  if (definitions.some((one) => one.kind === 'string' && one.owner === undefined && !isTest(one.path))) return true;
  return path.endsWith('.rs') && (!isComplete || definitions.some(({ kind, isLocal }) => kind === 'value' && !isLocal));
}

/** Whether the doc may mean a namesake of what `definer` had, or a name that now comes about in another way. */
export async function mayLiveElsewhere(project: Project, mention: Mention, definer: TreeEntry): Promise<boolean> {
  const { doc, name, form } = mention;
  // A skill's scripts are its own affair, and a prompt may have its reader write the thing.
  const skill = /^(.+\/)?skills\/[^/]+\//.exec(definer.path)?.[0];
  if (!doc.path.startsWith(skill ?? '')) return true;
  if (isPrompt(project.tree, doc) && declaredIn(doc.facts.codeBlocks).has(name)) return true;
  const entry = project.tree.get(definer.path);
  const [before, now] = await Promise.all([outlineOf(project, definer), entry ? outlineOf(project, entry) : []]);
  const kept = new Set(now.map((one) => one.name));
  if (before.filter((one) => definesName(one, name, form)).every(({ isHeld }) => isHeld)) return true;
  // Any other script may take `--quiet`.
  if (/^--[a-z]+$/.test(name)) return !entry;
  const [, prefix = '', rest = ''] = /^([A-Za-z]+)_(\w+)$/.exec(name) ?? [];
  // A module's name is put before those of its functions.
  if (prefix === withoutExtension(nameOf(definer.path)) && kept.has(rest)) return true;
  // A list is cut down to what most people need, and a dependency goes on reading the rest.
  if (isEnvExample(definer.path))
    return new Set(before.map((one) => one.name).filter((one) => !kept.has(one))).size > FEW_VARIABLES;
  return (await isSampleData(project, mention)) && !namesBeside(mention).some((one) => kept.has(one));
}

/** A key or a string in an example may belong to any service. The rest of the example shows whose it is. */
async function isSampleData(project: Project, { doc, excerpt, form }: Mention): Promise<boolean> {
  if (form !== 'shown') return false;
  const { before, after } = await surroundingsOf(project, doc, excerpt);
  return /["']$/.test(before) || (/^[\s-]*$/.test(before) && /^\??:/.test(after));
}

function namesBeside({ doc, excerpt }: Mention): string[] {
  const block = doc.facts.codeBlocks.findLast(({ line }) => line <= excerpt.line);
  return namesInBlock(block ? [block] : [], () => true).map(({ text }) => text);
}
