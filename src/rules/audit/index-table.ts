import type { Doc } from '../../engine/doc.js';
import { findDate, UPDATED_KEYS } from '../../facts/front-matter/dates.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { matchPatterns } from '../../util/glob.js';
import { folderOf, isWithin, nameOf, relativePath, withoutExtension } from '../../util/paths.js';

const ARCHIVE = /(^|\/)([._]?archived?s?|_?old)\//i;

/** What an index can say of a doc, as Markdown. `relative` is its plain path from the index. */
export type Cells = Readonly<
  Record<'title' | 'path' | 'relative' | 'url' | 'status' | 'updated' | 'description', string>
>;

type Coverage = { readonly path: string; readonly files?: readonly string[] };

export function indexedDocs(docs: readonly Doc[], index: Coverage): Doc[] {
  const folder = folderOf(index.path);
  const isCovered = index.files ? matchPatterns(index.files) : (path: string): boolean => isWithin(path, folder);
  return docs
    .filter(({ path }) => path !== index.path && isCovered(path) && !nameOf(path).startsWith('_'))
    .filter((doc) => !isArchived(doc, folder));
}

export function cellsOf(doc: Doc, indexFolder: string): Cells {
  const { facts } = doc;
  const relative = relativePath(indexFolder, doc.path);
  return {
    title: plain(titleOf(doc)),
    path: plain(relative),
    relative: relative.replace(/[`|\n]/g, ' '),
    url: urlOf(relative),
    status: plain(fieldText(facts, 'status')),
    updated: (findDate(facts, UPDATED_KEYS) ?? findDate(facts, ['date']))?.day ?? '',
    description: plain(fieldText(facts, 'description') ?? fieldText(facts, 'summary')),
  };
}

export function titleOf({ path, facts }: Doc): string {
  const heading = facts.headings.find(({ depth }) => depth === 1)?.text;
  return fieldText(facts, 'title') || heading || nameOf(withoutExtension(path));
}

/** What a row says, whatever a formatter does to its padding and escapes. */
export function foldRow(row: string): string {
  return row.replace(/[\s\\]/g, '').replace(/(?<=\|):?-+:?(?=\|)/g, '-');
}

function isArchived({ path, facts }: Doc, indexFolder: string): boolean {
  return (
    ARCHIVE.test(relativePath(indexFolder, path)) ||
    /^(true|yes)$/i.test(fieldText(facts, 'archived') ?? '') ||
    /^archived$/i.test(fieldText(facts, 'status') ?? '')
  );
}

function plain(text: string = ''): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[\]<>|{}&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    .trim();
}

function urlOf(path: string): string {
  return path.replace(/[\s%#?:()<>[\]|\\{}&]/g, (character) =>
    /[()]/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character),
  );
}
