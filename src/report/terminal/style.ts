import picocolors from 'picocolors';
import type { Severity } from '../../config/rule-ids.js';
import { messageParts, printable } from '../printable.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const NO_COLORS: Colors = picocolors.createColors(false);

/** Colour on a terminal. `NO_COLOR` turns it off, and `FORCE_COLOR` turns it on elsewhere. */
export function colorsFor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): Colors {
  if (env.NO_COLOR) return NO_COLORS;
  if (env.FORCE_COLOR) return picocolors.createColors(!['0', 'false'].includes(env.FORCE_COLOR));
  return picocolors.createColors(stream.isTTY === true && env.TERM !== 'dumb');
}

export function severityColor(colors: Colors, severity: Severity): (text: string) => string {
  return { error: colors.red, warning: colors.yellow, notice: colors.blue }[severity];
}

/** A message that is safe to print, with its quoted spans picked out. */
export function styledMessage(colors: Colors, message: string): string {
  if (!colors.isColorSupported) return printable(message);
  return messageParts(printable(message))
    .map(({ text, isQuoted }) => (isQuoted ? colors.cyan(text) : text))
    .join('');
}
