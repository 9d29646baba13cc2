import { ANY_FOLDER, FEW_NAMES, foldName, namedFiles } from '../facts/named-files.js';
import { isFile } from '../repo/tree.js';
import { GITHUB } from '../sites/github.js';
import { lastSegmentsFor } from '../sites/inferred/route-names.js';
import { isMarkdown } from '../sites/website/folders.js';
import { appendTo, getOrCreate, groupBy, once } from '../util/collections.js';
import { ancestorsOf, folderOf, nameOf } from '../util/paths.js';
import type { Change } from './change.js';
import type { Doc } from './doc.js';
import type { Project } from './project.js';

// On github.com a reference ends with the name of what it leads to, or with a route's form of that name. That picks out the few docs that may concern a
// path before any link is resolved. A site's routes can be anything, so with a site every doc is looked at.

const CHANGES_ANY_LINK = /(^|\/)\.git(ignore|modules)$/;
const NO_DOCS: readonly Doc[] = [];

/** Lists that together hold every doc that links to a path or quotes it, and some others. Each is always the same object. */
export function docsNaming(project: Project, path: string, isFolder: boolean): (readonly Doc[])[] {
  if (project.sites.size > 1) return [project.docs];
  const aliases = project.derive(symlinksByTarget).get(path) ?? [];
  const names = [path, ...aliases].flatMap((one) => {
    if (isFolder) return [nameOf(one), ANY_FOLDER];
    const own = [nameOf(one), ...(isMarkdown(one) ? lastSegmentsFor(one) : [])];
    return /^readme\./i.test(nameOf(one)) ? [...own, ...folderNames(project, folderOf(one))] : own;
  });
  return [...new Set(names.map(foldName))].map((name) => project.derive(docsByName)(name));
}

/** The docs in which a change can have altered what a link leads to. */
export async function docsLinkingInto(project: Project, change: Change): Promise<readonly Doc[]> {
  const entries = change.files.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  const isFarReaching = entries.some((entry) => !isFile(entry) || CHANGES_ANY_LINK.test(entry.path));
  if (isFarReaching || project.sites.size > 1 || (await hadSite(change))) return project.docs;
  const folders = change.files
    .filter(({ status }) => status !== 'modified')
    .flatMap(({ before, path }) => [...ancestorsOf(before?.path ?? path), ...ancestorsOf(path)])
    .filter((folder) => project.tree.isFolder(folder) !== change.baseTree.isFolder(folder));
  const lists = new Set([
    ...entries.flatMap(({ path }) => docsNaming(project, path, false)),
    ...[...new Set(folders)].flatMap((folder) => docsNaming(project, folder, true)),
  ]);
  const naming = new Set([...lists].flat());
  return project.docs.filter((doc) => naming.has(doc) || change.file(doc.path));
}

/** Asks without reading the base's docs, which costs more than all the rest of a small change. */
async function hadSite(change: Change): Promise<boolean> {
  const { docs, sites } = await change.baseSurvey();
  return sites.some((site) => site !== GITHUB && docs.some(({ path }) => site.owns(path)));
}

function folderNames(project: Project, folder: string): string[] {
  return [ANY_FOLDER, ...[folder, ...(project.derive(symlinksByTarget).get(folder) ?? [])].map(nameOf)];
}

function docsByName({ docs }: Project): (name: string) => readonly Doc[] {
  const names = docs.map(({ facts }) => facts.namedFiles ?? namedFiles(facts));
  const searched = new Map<string, readonly Doc[]>();
  const indexed = once(() => {
    const index = new Map<string, Doc[]>();
    for (const [at, doc] of docs.entries()) {
      for (const name of names[at]?.split('/').slice(1, -1) ?? []) appendTo(index, name, doc);
    }
    return index;
  });
  return (name) => {
    if (searched.size >= FEW_NAMES) return searched.get(name) ?? indexed().get(name) ?? NO_DOCS;
    return getOrCreate(searched, name, () => docs.filter((_, at) => names[at]?.includes(`/${name}/`)));
  };
}

function symlinksByTarget({ snapshot }: Project): ReadonlyMap<string | undefined, readonly string[]> {
  return groupBy(snapshot.symlinks.keys(), (path) => {
    const destination = snapshot.locate(path);
    return 'path' in destination ? destination.path : undefined;
  });
}
