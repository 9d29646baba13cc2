import { hasDocName } from '../config/file-roles.js';
import { isFile, type Tree } from '../repo/tree.js';
import { getOrCreate, groupBy, isDefined, once } from '../util/collections.js';
import { ancestorsOf, folderOf, nameOf } from '../util/paths.js';
import { CODE } from './names.js';
import type { Extraction, Reader } from './reader.js';
import { quoted, record, type Verdict } from './standing.js';

const MANIFESTS = ['package.json', 'pyproject.toml', 'Cargo.toml', 'composer.json', 'VERSION', 'version.txt'];
/** Such as `v2`, `1.x`, `version-3.1` or `v3-notes`. A number alone is a chapter or a year. */
const VERSIONED =
  /^(?:v(?:ersion)?[-_]?(\d{1,3}(?:\.\d+)*)(?:\.x)?|(\d{1,3}(?:\.\d+)*)\.x|(\d{1,3}(?:\.\d+)+)$)([-_][a-z-]+)?$/i;
/** An edition that is named for its year or its day. */
const DATED = /^20\d\d(-\d\d){0,2}$/;

const VERSION: Extraction<string | undefined> = {
  name: 'own-version',
  extract: (text) => /^(?:\s{0,4}"?version"? ?[:=] ?["'])?v?(\d+\.\d+)/m.exec(text)?.[1],
};

export async function readProjectVersion(reader: Reader, tree: Tree): Promise<string | undefined> {
  const entries = MANIFESTS.map((path) => tree.get(path)).filter(isDefined);
  const versions = await Promise.all(entries.filter(isFile).map((entry) => reader.extract(VERSION, entry)));
  return versions.find((version) => version !== undefined && version !== '0.0');
}

/** Knows the docs in a folder that is named for a version which another has followed. */
export function olderVersions(tree: Tree, current: string | undefined): (path: string) => Verdict | undefined {
  const versioned = once(() => groupBy([...tree.folders].filter(versionOf), seriesOf));
  // An API serves its versions side by side, and the code shows which.
  const served = once(() => {
    const code = tree.entries.filter(({ path }) => CODE.test(path) && !/^(docs?|website)\//.test(path));
    return new Set(code.flatMap(({ path }) => folderOf(path).split('/')));
  });
  const judge = (folder: string): Verdict | undefined => {
    const version = versionOf(folder);
    if (version === undefined) return undefined;
    const order = current === undefined || DATED.test(nameOf(folder)) ? undefined : compareVersions(version, current);
    if (order === 0 || /(^|\/)apis?\//.test(folder) || (!DATED.test(nameOf(folder)) && served().has(nameOf(folder))))
      return undefined;
    const newer = versioned()
      .get(seriesOf(folder))
      ?.find((other) => compareVersions(version, versionOf(other) ?? '') < 0);
    if (newer) return record(`${quoted(newer)} is a newer version of its folder.`);
    if (order !== undefined && order < 0)
      return record(`It is about version ${version}, and the project is at ${current}.`);
    if (order !== undefined || !isCopyOfParent(tree, folder)) return undefined;
    return record(`${quoted(folder)} is one version's copy of the docs beside it.`);
  };
  const byFolder = new Map<string, Verdict | undefined>();
  const within = (folder: string): Verdict | undefined =>
    getOrCreate(byFolder, folder, () => [folder, ...ancestorsOf(folder)].map(judge).find(isDefined));
  return (path) => within(folderOf(path));
}

function versionOf(folder: string): string | undefined {
  const name = nameOf(folder);
  return DATED.test(name) ? name.replaceAll('-', '.') : VERSIONED.exec(name)?.slice(1, 4).find(isDefined);
}

function seriesOf(folder: string): string {
  return `${folderOf(folder)}/${VERSIONED.exec(nameOf(folder))?.[4] ?? DATED.test(nameOf(folder))}`;
}

/** As far as both go: version 2 is neither older nor newer than 2.4. */
function compareVersions(left: string, right: string): number {
  const others = right.split('.');
  const differences = left.split('.').map((part, index) => Number(part) - Number(others[index] ?? part));
  return differences.find((difference) => difference !== 0) ?? 0;
}

function isCopyOfParent(tree: Tree, folder: string): boolean {
  const docs = tree.filesUnder(folder).filter(({ path }) => hasDocName(path) && !/\/(readme|index)\.\w+$/i.test(path));
  const parent = folder.slice(0, -nameOf(folder).length);
  return docs.filter(({ path }) => tree.has(parent + path.slice(folder.length + 1))).length * 2 > docs.length;
}
