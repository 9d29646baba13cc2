import type { SearchResult } from '../search/search.js';
import { printable } from './printable.js';
import type { Colors } from './terminal/style.js';

export function searchAsText(results: readonly SearchResult[], colors: Colors): string {
  if (results.length === 0) return 'No living doc has these words.\n';
  const blocks = results.map(({ path, line, section, excerpt, findings }) => [
    `${colors.bold(printable(`${path}:${line}`))} ${printable(section)}`.trimEnd(),
    ...(excerpt ? [`  > ${printable(excerpt)}`] : []),
    ...findings.map((one) => colors.yellow(`  Line ${one.line}, ${one.severity}: ${printable(one.message)}`)),
  ]);
  return blocks.map((lines) => `${lines.join('\n')}\n`).join('\n');
}
