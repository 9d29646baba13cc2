import { stripVTControlCharacters } from 'node:util';
import type { List, Nodes, Table } from 'mdast';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { printable } from '../../src/report/printable.js';
import type { Colors } from '../../src/report/terminal/style.js';

/** Markdown much as GitHub shows it: with links as their labels, folds open, and hidden blocks hidden. */
export function renderMarkdown(markdown: string, colors: Colors): string {
  const all = (nodes: readonly Nodes[], separator: string): string => nodes.map(render).filter(Boolean).join(separator);

  function render(node: Nodes): string {
    switch (node.type) {
      case 'root':
        return all(node.children, '\n\n');
      case 'listItem':
        return all(node.children, '\n');
      case 'heading':
      case 'strong':
        return colors.bold(all(node.children, ''));
      case 'inlineCode':
        return colors.isColorSupported ? colors.cyan(printable(node.value)) : `\`${printable(node.value)}\``;
      case 'code':
        return colors.dim(node.lang === 'mermaid' ? '(a chart)' : node.value.split('\n').map(printable).join('\n'));
      case 'html':
        return /<summary>(.*)<\/summary>/.exec(node.value)?.[1]?.replace(/^/, '▾ ') ?? '';
      case 'list':
        return renderList(node);
      case 'table':
        return renderTable(node);
      default:
        return 'children' in node ? all(node.children, '') : 'value' in node ? printable(node.value) : '';
    }
  }

  function renderList({ children, ordered }: List): string {
    const items = children.map((item, index) => {
      const box = typeof item.checked === 'boolean' ? `[${item.checked ? 'x' : ' '}] ` : '';
      return `${ordered ? `${index + 1}.` : '-'} ${box}${render(item).replaceAll('\n', '\n  ')}`;
    });
    return items.join('\n');
  }

  function renderTable({ children }: Table): string {
    const rows = children.map((row) => row.children.map(render));
    const widthOf = (cell = ''): number => stripVTControlCharacters(cell).length;
    const pad = (cell: string, column: number): string =>
      cell + ' '.repeat(Math.max(...rows.map((row) => widthOf(row[column]))) - widthOf(cell));
    return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
  }

  return render(remark().use(remarkGfm).parse(markdown));
}
