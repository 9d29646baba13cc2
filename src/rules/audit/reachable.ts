import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { findField } from '../../facts/front-matter/fields.js';
import { groupBy } from '../../util/collections.js';
import { matchPatterns } from '../../util/glob.js';
import { ancestorsOf, nameOf } from '../../util/paths.js';
import { docAt, waysOn } from './ways-on.js';

const STARTING_PAGE = /^(readme|_?index|summary|toc|_sidebar|home)([._-]|$)/i;
/** GitHub shows these by itself, or people know to look for them. */
const WELL_KNOWN =
  /^(contributing|licen[sc]e|copying|notice|security|support|governance|code[-_]of[-_]conduct|maintainers|authors|contributors|citation|install|roadmap|todo|changelog)([._-]|$)/i;
/** A doc that has a place in a menu is published by a site, also where that is built in another repository. */
const MENU_KEYS = ['weight', 'menu', 'nav_order', 'sidebar_position', 'permalink', 'slug'];

/** The docs that a reader can get to from a README, an index, a site's navigation or one of the `agentFiles`. */
export function reachableDocs(project: Project, agentFiles: readonly string[]): Set<Doc> {
  const { docs, config, manifest, sites, snapshot } = project;
  const isAskedFor = matchPatterns([
    ...(config.audit?.required ?? []),
    ...(config.audit?.indexes ?? []).map(({ path }) => path),
  ]);
  const reached = new Set(
    docs.filter(({ path, site, facts }) => {
      const navigation = sites.get(site)?.navigation;
      const isInMenu = navigation ? navigation.reaches(path) : MENU_KEYS.some((key) => findField(facts, key));
      const isListed = manifest.has(path) || isInMenu;
      return isListed || STARTING_PAGE.test(nameOf(path)) || WELL_KNOWN.test(nameOf(path)) || isAskedFor(path);
    }),
  );
  for (const path of [...agentFiles, ...snapshot.symlinks.keys()]) {
    const doc = docAt(project, path);
    if (doc) reached.add(doc);
  }
  const browsable = browsableDocs(project);
  // A set's loop also visits what is added during it.
  for (const doc of reached) {
    for (const other of waysOn(project, doc)) reached.add(other);
    for (const { kind, path } of project.references().from(doc)) {
      if (kind !== 'link' && !agentFiles.includes(doc.path)) continue;
      for (const below of browsable.get(path) ?? []) reached.add(below);
      browsable.delete(path);
    }
  }
  return reached;
}

/** For each folder, the docs that its file listing leads to. Where a page stands for a folder, people read that. */
function browsableDocs(project: Project): Map<string, Doc[]> {
  const pairs = project.docs.flatMap((doc) => {
    const folders = ancestorsOf(doc.path);
    const end = folders.findIndex((folder) => folder === '' || docAt(project, folder));
    return folders.slice(0, end).map((folder) => ({ folder, doc }));
  });
  return new Map(
    [...groupBy(pairs, ({ folder }) => folder)].map(([folder, below]) => [folder, below.map(({ doc }) => doc)]),
  );
}
