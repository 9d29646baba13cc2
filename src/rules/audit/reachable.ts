import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { groupBy } from '../../repo/collections.js';
import { matchPatterns } from '../../repo/glob.js';
import { ancestorsOf, folderOf, nameOf, withoutExtension } from '../../repo/paths.js';
import { pathsFrom } from './related.js';

const FOLDER_PAGE = /^(readme|_?index|summary|toc|_sidebar|home)([._-]|$)/i;
/** GitHub shows these by itself, or people know to look for them. */
const WELL_KNOWN =
  /^(contributing|licen[sc]e|copying|notice|security|support|governance|code[-_]of[-_]conduct|maintainers|authors|contributors|citation|roadmap|todo|changelog)([._-]|$)/i;

/** The docs that a reader can get to from a README, an index, a site's navigation or one of the `agentFiles`. */
export function reachableDocs(project: Project, agentFiles: readonly string[]): Set<Doc> {
  const { docs, config, manifest, sites, snapshot } = project;
  const isAskedFor = matchPatterns([
    ...(config.audit?.required ?? []),
    ...(config.audit?.indexes ?? []).map(({ path }) => path),
  ]);
  const reached = new Set(
    docs.filter(({ path, site }) => {
      const isListed = manifest.has(path) || sites.get(site)?.navigation?.reaches(path);
      return isListed || FOLDER_PAGE.test(nameOf(path)) || WELL_KNOWN.test(nameOf(path)) || isAskedFor(path);
    }),
  );
  const reach = (path: string): void => {
    const destination = snapshot.locate(path);
    const doc = destination.kind === 'found' ? project.doc(destination.path) : undefined;
    if (doc) reached.add(doc);
  };
  for (const path of [...agentFiles, ...snapshot.symlinks.keys()]) reach(path);
  const browsable = browsableDocs(docs);
  // A set's loop also visits what is added during it.
  for (const doc of reached) {
    for (const path of pathsFrom(project, doc)) reach(path);
    for (const { kind, path } of project.references().from(doc)) {
      if (kind !== 'link' && !agentFiles.includes(doc.path)) continue;
      for (const below of browsable.get(path) ?? []) reached.add(below);
      browsable.delete(path);
    }
  }
  return reached;
}

/** For each folder, the docs that its file listing leads to. Where a page stands for a folder, people read that. */
function browsableDocs(docs: readonly Doc[]): Map<string, Doc[]> {
  const withPage = new Set(
    docs
      .filter(({ path }) => /^(readme|_?index)$/i.test(nameOf(withoutExtension(path))))
      .map(({ path }) => folderOf(path)),
  );
  const pairs = docs.flatMap((doc) => {
    const folders = ancestorsOf(doc.path);
    const end = folders.findIndex((folder) => folder === '' || withPage.has(folder));
    return folders.slice(0, end).map((folder) => ({ folder, doc }));
  });
  return new Map(
    [...groupBy(pairs, ({ folder }) => folder)].map(([folder, below]) => [folder, below.map(({ doc }) => doc)]),
  );
}
