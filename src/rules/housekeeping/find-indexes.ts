import { hasDocName } from '../../config/file-roles.js';
import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import { pathIn } from '../../facts/path-shape.js';
import { GITHUB } from '../../sites/github.js';
import { isTemplate } from '../../standing/templates.js';
import { groupBy } from '../../util/collections.js';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf } from '../../util/paths.js';
import { indexedDocs } from '../audit/index-table.js';

export interface Index {
  readonly path: string;
  readonly files?: readonly string[];
  /** Set when the config does not name it. */
  readonly isInferred?: true;
  /** The docs that it is meant to list. */
  readonly covered: readonly Doc[];
}

const MIN_LISTED = 2;
const MAX_ROW_GAP = 2;
const MIN_SHARE_LISTED = 0.6;

/** The indexes of the config, or else each `index.md` that links to most of the docs around it. */
export function findIndexes(project: Project): Index[] {
  const configured = project.config.audit?.indexes;
  if (configured) {
    return configured.flatMap((index) => {
      const path = joinPath('', index.path);
      return path && hasDocName(path) ? { ...index, path, covered: indexedDocs(project.docs, { ...index, path }) } : [];
    });
  }
  // A site has menus of its own.
  const named = project.docs.filter(
    (doc) =>
      /^_?index\.md$/i.test(nameOf(doc.path)) &&
      doc.site === GITHUB &&
      doc.standing === 'living' &&
      !isTemplate(doc.path),
  );
  const folders = new Set(named.map(({ path }) => folderOf(path)));
  const nearest = groupBy(named.length > 0 ? project.docs : [], ({ path }) =>
    ancestorsOf(path).find((one) => folders.has(one)),
  );
  return named.flatMap((doc): Index[] => {
    const folder = folderOf(doc.path);
    const around = indexedDocs(nearest.get(folder) ?? [], doc);
    const linked = linkedPaths(project, doc);
    const listed = around.filter(({ path }) => linked.has(path));
    const isFlat = listed.every(({ path }) => folderOf(path) === folder);
    const covered = isFlat ? around.filter(({ path }) => folderOf(path) === folder) : around;
    if (listed.length < Math.max(MIN_LISTED, covered.length * MIN_SHARE_LISTED) || !isMostlyLinks(doc)) return [];
    return [
      {
        path: doc.path,
        ...(isFlat && { files: [folder === '' ? '*.md' : `${folder}/*.md`] }),
        covered,
        isInferred: true,
      },
    ];
  });
}

/** A page of prose that happens to link to most of its neighbours is no index. */
function isMostlyLinks({ facts }: Doc): boolean {
  const lines = facts.links.map(({ line }) => line);
  return lines.filter((line, at) => line - (lines[at - 1] ?? line) <= MAX_ROW_GAP).length * 2 > lines.length;
}

/** The docs that an index should list, and does not. A folder's own README or index stands for all that is in it. */
export function unlistedDocs(project: Project, index: Index, page: Doc): Doc[] {
  const linked = linkedPaths(project, page);
  const folders = [...linked]
    .map((path) => (/^(readme|index)\./i.test(nameOf(path)) ? folderOf(path) : path))
    .filter((path) => project.tree.isFolder(path) && !isWithin(page.path, path));
  const represented = new Set(folders);
  return index.covered.filter(
    ({ path, standing }) =>
      !linked.has(path) &&
      !ancestorsOf(path).some((folder) => represented.has(folder)) &&
      !(index.isInferred && (standing !== 'living' || /^(readme|agents|claude)\./i.test(nameOf(path)))),
  );
}

/** What a page links to, and the docs that it names in inline code or in a table's cell. Not all need exist. */
export function targetsOf(project: Project, page: Doc): { line: number; path: string }[] {
  const { tree } = project;
  const linked = project
    .links(page)
    .flatMap(({ link, resolution }) => ('path' in resolution ? { line: link.line, path: resolution.path } : []));
  const named = [...page.facts.codeSpans, ...page.facts.pathCells].flatMap(({ line, text, inLink }) => {
    if (inLink || !hasDocName(text) || pathIn(text) === undefined) return [];
    const start = text.startsWith(`${folderOf(page.path)}/`) ? '' : folderOf(page.path);
    const path = resolveQuotedPath(tree, page.path, text) ?? joinPath(start, text);
    return path === undefined ? [] : { line, path };
  });
  return [...linked, ...named];
}

function linkedPaths(project: Project, page: Doc): Set<string> {
  return new Set(targetsOf(project, page).map(({ path }) => path));
}
