import { searchedFiles } from '../../code/search.js';
import { isData } from '../../code/source-files.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import type { Project } from '../../engine/project.js';
import { folderOf, nameOf, withoutExtension } from '../../util/paths.js';

/** Two requests over the API. The files nearest to the docs come first. */
const MAX_REMOTE_FILES = 500;
const MAX_TOKENS = 5000;
const TOKEN = /[\p{L}\p{N}_./*-]{2,200}/gu;

function tokens(name: string, isWanted: (token: string) => boolean): Extractor<string[]> {
  return { name, extract: (text) => [...new Set(text.match(TOKEN))].filter(isWanted).slice(0, MAX_TOKENS) };
}

const PATHS = tokens('path-tokens', (token) => /\.(mdx?|markdown|rst|adoc)\b|[\w-]\/[\w*-]/.test(token));
/** A menu may name a page by a bare word. */
const WORDS = tokens('tokens', () => true);

/** Those of some docs that others name in plain text, as a drawn tree or "see TESTING.md" does. */
export async function namedInText(project: Project, docs: readonly Doc[], others: readonly Doc[]): Promise<Set<Doc>> {
  const unique = docs.filter(({ path }) => project.tree.named(nameOf(path)).length === 1);
  if (unique.length === 0) return new Set();
  const { workspace } = project;
  const read = others
    .slice(0, workspace.repository.isRemote ? MAX_REMOTE_FILES : undefined)
    .map(async ({ entry }) => (await workspace.facts.extract(PATHS, entry)) ?? []);
  const names = new Set((await Promise.all(read)).flat().map((token) => nameOf(token.replace(/[.*]+$|^\*+/g, ''))));
  return new Set(unique.filter(({ path }) => names.has(nameOf(path))));
}

/** Those of some docs that a manifest, a config or code names: by file name, by route, or with their whole folder. */
export async function namedOutsideDocs(project: Project, docs: readonly Doc[]): Promise<Set<Doc>> {
  if (docs.length === 0) return new Set();
  const { workspace } = project;
  const { files } = searchedFiles(
    project,
    docs.map(({ path }) => path),
  );
  const read = files.slice(0, workspace.repository.isRemote ? MAX_REMOTE_FILES : undefined).map(async (entry) => {
    const isMenu = isData(entry.path) || /sidebar|nav|menu|toc/i.test(nameOf(entry.path));
    const found = (await workspace.facts.extract(isMenu ? WORDS : PATHS, entry)) ?? [];
    // A baseline or a history of ours lists the very docs in question.
    return found.includes('orphan-doc') && entry.path.endsWith('.json') ? [] : found;
  });
  const named = new Set<string>();
  for (const token of new Set((await Promise.all(read)).flat())) {
    const names = token.replace(/\/?\*.*|[./]+$/, '').split('/');
    // Any tail of a path may be the part that lies in this repository, but a last word alone says too little.
    const shortest = names.length === 1 || token.includes('*') || /\.\w+$/.test(token) ? 1 : 2;
    const mark = /\*\.(mdx?|rst|adoc)/.test(token) ? '/*' : '';
    for (let length = shortest; length <= names.length; length++) named.add(names.slice(-length).join('/') + mark);
  }
  const isNamed = ({ path }: Doc): boolean =>
    named.has(nameOf(path)) ||
    withoutExtension(path)
      .split('/')
      .some((_, at, names) => named.has(names.slice(at).join('/'))) ||
    named.has(`${folderOf(path)}/*`) ||
    (folderOf(path).includes('/') && named.has(folderOf(path)));
  return new Set(docs.filter(isNamed));
}
