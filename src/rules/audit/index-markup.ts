import type { Doc } from '../../engine/doc.js';
import { formatOf } from '../../util/doc-formats.js';
import { folderOf, relativePath, withoutExtension } from '../../util/paths.js';
import { cellsOf, titleOf } from './index-table.js';

/** A generated index in the markup of its page. Each row is one text, though it may have several lines. */
export interface IndexTable {
  readonly head: readonly string[];
  readonly rows: readonly string[];
  readonly foot: readonly string[];
}

const COLUMNS = ['Title', 'Path', 'Status', 'Updated'];

/** The first lines of a new doc. */
export function titleFor(path: string, title: string): string {
  const format = formatOf(path);
  // A wide character takes two columns.
  if (format === 'rst') return `${title}\n${'='.repeat(title.replace(/[^\0-\u10ff]/g, '  ').length)}\n\n`;
  return `${format === 'asciidoc' ? '=' : '#'} ${title}\n\n`;
}

export function indexTable(path: string, docs: readonly Doc[]): IndexTable {
  const folder = folderOf(path);
  const format = formatOf(path);
  const rows = docs.map((doc) => {
    const { title, url, path: shown, status, updated } = cellsOf(doc, folder);
    if (format === 'markdown') return `| ${[`[${title}](${url})`, shown, status, updated].join(' | ')} |`;
    const relative = relativePath(folder, doc.path);
    const [name = '', ...others] = [titleOf(doc), relative, status.replace(/\\(.)/g, '$1'), updated].map(
      format === 'rst' ? plainRst : plainAsciidoc,
    );
    if (format === 'asciidoc') {
      const link =
        formatOf(doc.path) === format && url === relative
          ? `xref:${doc.site.renderer === 'antora' ? './' : ''}`
          : 'link:';
      return [`|${link}${url}[${name}]`, ...others].join(' |').trimEnd();
    }
    const isPage = doc.site.renderer === 'sphinx' && doc.site.owns(path) && url === relative;
    return rstRow([isPage ? `:doc:\`${name} <${withoutExtension(url)}>\`` : `\`${name} <${url}>\`__`, ...others]);
  });
  if (format === 'markdown')
    return { head: [`| ${COLUMNS.join(' | ')} |`, '| --- | --- | --- | --- |'], rows, foot: [] };
  return format === 'rst'
    ? { head: ['.. list-table::', `   :header-rows: ${Math.min(rows.length, 1)}`, '', rstRow(COLUMNS)], rows, foot: [] }
    : { head: ['|===', `|${COLUMNS.join(' |')}`, ''], rows, foot: ['|==='] };
}

function rstRow(cells: readonly string[]): string {
  return cells.map((cell, index) => `   ${index === 0 ? '*' : ' '} - ${cell}`.trimEnd()).join('\n');
}

function plainRst(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*|<>:]|_(?![a-z\d])|^[.+#-]/gi, '\\$&')
    .trim();
}

/** No escape holds everywhere in AsciiDoc, but a character's number does. */
function plainAsciidoc(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*|<>[\]{}+#^~&=:"]|(?<![a-z\d])_|_(?![a-z\d])/gi, (mark) => `&#${mark.charCodeAt(0)};`)
    .trim();
}
