import { type Definition, foldName } from '../../code/definition.js';
import { compare, revisionsOf } from '../../code/revisions.js';
import { findHolders } from '../../code/search.js';
import { isEnvExample, isOwnSource, isTest } from '../../code/source-files.js';
import { quote } from '../../engine/finding.js';
import type { ChangeContext } from '../../engine/rule.js';
import { MIN_ENTRIES } from '../../facts/claims/lists.js';
import type { Tree } from '../../repo/tree.js';
import { appendTo, groupBy, once } from '../../util/collections.js';
import { ancestorsOf, extensionOf, folderOf, joinPath, nameOf, withoutExtension } from '../../util/paths.js';

export interface Member {
  readonly name: string;
  /** The folded words by which a doc may list it. */
  readonly keys: readonly string[];
  readonly path: string;
  readonly line?: number;
}

/** An enum, a folder or the like that a change added to. */
export interface GrownSet {
  /** Such as "every member of `Payment`". */
  readonly title: string;
  readonly folder?: string;
  /** Set where the code itself does not show that these belong together, as for the strings given to any function. */
  readonly isLoose?: boolean;
  /** In the order of the code. */
  readonly members: readonly Member[];
  readonly added: ReadonlySet<Member>;
}

/** Calls that make a thing of the name that they are given. */
const ENROLS = /^(new|add|register|define)|^(tool|command)$/i;
/** Every folder has these, and no listing needs them. */
const UNLISTED = /^[._]|^(readme|index|mod|licen[cs]e|owners|agents|claude)\b/i;

export function keyFor(name: string): string {
  return foldName(
    name
      .trim()
      .replace(/^\.?\/|\/$|[(=<[].*| [A-Z<[-].*/g, '')
      .replaceAll(' ', ''),
  );
}

/** Parsing this many files costs less than reading every doc's lists. */
const FEW_FILES = 8;

/** The sets in changed code that gained a member. Of many files, only those with words that docs list are parsed. */
export async function grownInCode(context: ChangeContext, listed: () => Promise<Set<string>>): Promise<GrownSet[]> {
  const { project } = context;
  let revisions = (await revisionsOf(context)).filter(({ before, after }) => after && isOwnSource(project, before));
  if (revisions.length > FEW_FILES) {
    const holders = await findHolders(
      project,
      revisions.map(({ before }) => before),
      await listed(),
    );
    const held = groupBy([...holders.values()].flat(), (entry) => entry);
    revisions = revisions.filter(({ before }) => (held.get(before)?.length ?? 0) >= MIN_ENTRIES);
  }
  const files = await Promise.all(revisions.map((one) => compare(project, one)));
  return files.flatMap(({ old, now, after }) => {
    const path = after?.path ?? '';
    const titleOf = ({ kind, owner }: Definition): string | undefined => {
      if (kind === 'member' && owner) return `every member of ${quote(owner)}`;
      if (kind === 'string' && owner) return `every name that ${quote(path)} gives to ${quote(owner)}`;
      return kind === 'flag' || (kind === 'variable' && isEnvExample(path))
        ? `every ${kind} of ${quote(path)}`
        : undefined;
    };
    const known = groupBy(old, titleOf);
    return [...groupBy(now, titleOf)].flatMap(([title, definitions]) => {
      const names = new Set(known.get(title)?.map(({ name }) => name));
      const unique = new Map(
        definitions.filter(({ deprecation }) => deprecation === undefined).map((one) => [one.name, one]),
      );
      const members = [...unique.values()].map(({ name, line, owner = '', value = '' }): Member => {
        const spellings = [
          name,
          name.startsWith(owner) ? name.slice(owner.length) : '',
          /^["'](.+)["']$/.exec(value)?.[1] ?? '',
        ];
        return { name, path, line, keys: spellings.filter(Boolean).map(keyFor) };
      });
      const isLoose = definitions.some((one) => one.kind === 'string' && !ENROLS.test(one.owner ?? ''));
      return title ? grown({ title, members, isLoose }, ({ name }) => !names.has(name)) : [];
    });
  });
}

/** The folders that gained a file, among its like, or a folder. */
export function grownFolders({ project: { tree }, change }: ChangeContext): GrownSet[] {
  const arrivals = change.files.filter(
    ({ status, before, path }) =>
      status === 'added' || (status === 'renamed' && folderOf(before?.path ?? '') !== folderOf(path)),
  );
  const fresh = new Set(
    arrivals.map(({ path }) => [path, ...ancestorsOf(path)].findLast((one) => !change.baseTree.has(one)) ?? path),
  );
  const subfolders = once(() => groupBy([...tree.folders].slice(1), folderOf));
  const kinds = new Map<string, string[]>();
  for (const path of fresh) if (isListable(path)) appendTo(kinds, `${folderOf(path)}\0${kindOf(tree, path)}`, path);
  return [...kinds.values()].flatMap(([first = '']) => {
    const [folder, kind] = [folderOf(first), kindOf(tree, first)];
    const paths = kind === '/' ? (subfolders().get(folder) ?? []) : tree.filesIn(folder).map(({ path }) => path);
    const alike = paths.filter(
      (path) => isListable(path) && kindOf(tree, path) === kind && !(fresh.has(path) && isVariant(tree, path)),
    );
    const members = (kind === '/' ? withSharedFile(tree, alike, fresh) : alike).map(
      (path): Member => ({
        name: nameOf(path),
        path,
        keys: [path, nameOf(path), withoutExtension(nameOf(path))].map(keyFor),
      }),
    );
    const title = `every ${kind === '/' ? 'folder' : `${quote(kind || '*')} file`} in ${folder === '' ? 'the root' : quote(folder)}`;
    return grown({ title, folder, members }, ({ path }) => fresh.has(path));
  });
}

/** Where all the older folders have a file of one name, as chapters have a README, a new one without it is none of them. */
function withSharedFile(tree: Tree, folders: readonly string[], fresh: ReadonlySet<string>): readonly string[] {
  const older = folders.filter((folder) => !fresh.has(folder));
  const names = tree.filesIn(older[0] ?? '').map(({ path }) => nameOf(path));
  const shared = names.filter((name) => older.every((folder) => tree.has(`${folder}/${name}`)));
  return shared.length === 0 ? folders : folders.filter((one) => shared.some((name) => tree.has(`${one}/${name}`)));
}

/** `setup.de.md` and `till.mock.ts` go with `setup.md` and `till.ts`, and `de/` repeats the folders beside it. */
function isVariant(tree: Tree, path: string): boolean {
  if (tree.isFolder(path)) {
    const inside = new Set(tree.filesUnder(path).map((file) => file.path.slice(path.length + 1)));
    const twins = [...inside].filter((one) => one.includes('/') && tree.has(joinPath(folderOf(path), one) ?? ''));
    return twins.length * 2 > inside.size;
  }
  const plain = path.replace(/\.[\w-]+(?=\.\w+$)/, '');
  return plain !== path && tree.has(plain);
}

function isListable(path: string): boolean {
  return !UNLISTED.test(nameOf(path)) && (!isTest(nameOf(path)) || isTest(path.slice(0, -nameOf(path).length)));
}

function kindOf(tree: Tree, path: string): string {
  return tree.isFolder(path) ? '/' : extensionOf(path);
}

function grown(set: Omit<GrownSet, 'added'>, isNew: (member: Member) => boolean): GrownSet[] {
  const added = new Set(set.members.filter(isNew));
  return added.size > 0 && set.members.length - added.size >= MIN_ENTRIES ? [{ ...set, added }] : [];
}
