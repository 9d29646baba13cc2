import type { Statement } from '../verify/statement.js';
import type { Verification } from '../verify/verify-doc.js';
import { printable, shorten } from './printable.js';
import { type Colors, styledMessage } from './terminal/style.js';

const MAX_TEXT_LENGTH = 100;

export function verificationAsText({ doc, summary, statements }: Verification, colors: Colors): string {
  const tones = { refuted: colors.red, unknown: colors.yellow, confirmed: colors.green };
  const lineOf = ({ line, status, kind, text, reason, at }: Statement): string => {
    const place = at ? ` ${colors.dim(printable(`(${[at.path || '.', at.line].filter(Boolean).join(':')})`))}` : '';
    const stated = `${tones[status](status)} ${kind} ${colors.bold(printable(shorten(text, MAX_TEXT_LENGTH)))}`;
    return `${printable(doc)}:${line} ${stated}: ${styledMessage(colors, reason)}${place}\n`;
  };
  const counts = `${summary.refuted} refuted, ${summary.unknown} unknown, ${summary.confirmed} confirmed.\n`;
  return statements.length === 0
    ? 'The doc states no path, name, command, variable or link.\n'
    : `${statements.map(lineOf).join('')}\n${counts}`;
}
