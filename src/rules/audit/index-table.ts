import type { Doc } from '../../engine/doc.js';
import { findDate, UPDATED_KEYS } from '../../facts/front-matter/dates.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { matchPatterns } from '../../util/glob.js';
import { folderOf, isWithin, nameOf, relativePath, withoutExtension } from '../../util/paths.js';

export const INDEX_HEADER: readonly string[] = ['| Title | Path | Status | Updated |', '| --- | --- | --- | --- |'];

const ARCHIVE = /(^|\/)([._]?archived?s?|_?old)\//i;

/** A row for each doc that an index lists, by path. */
export function indexRows(docs: readonly Doc[], index: { path: string; files?: readonly string[] }): string[] {
  const folder = folderOf(index.path);
  const isCovered = index.files ? matchPatterns(index.files) : (path: string): boolean => isWithin(path, folder);
  return docs
    .filter(({ path }) => path !== index.path && isCovered(path) && !nameOf(path).startsWith('_'))
    .filter((doc) => !isArchived(doc, folder))
    .map(({ path, facts }) => {
      const relative = relativePath(folder, path);
      const heading = facts.headings.find(({ depth }) => depth === 1)?.text;
      const title = fieldText(facts, 'title') || heading || nameOf(withoutExtension(path));
      const day = (findDate(facts, UPDATED_KEYS) ?? findDate(facts, ['date']))?.day;
      const cells = [`[${plain(title)}](${urlOf(relative)})`, plain(relative), plain(fieldText(facts, 'status')), day];
      return `| ${cells.join(' | ')} |`;
    });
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
