/** Control characters, and those that reorder or break the line around them. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Text on one line that cannot move a cursor or disguise its neighbours. What it lacks is shown as `\x1b`. */
export function printable(text: string): string {
  return text.toWellFormed().replace(UNPRINTABLE, (character) => {
    if (character === '\t') return ' ';
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`;
  });
}

/** A message cut at its backticks. The parts that stood between them are a repository's own text. */
export function messageParts(message: string): { text: string; isQuoted: boolean }[] {
  return message
    .split(/`([^`]+)`/)
    .map((text, index) => ({ text, isQuoted: index % 2 === 1 }))
    .filter(({ text }) => text !== '');
}

/** At most `length` UTF-16 units, ending in an ellipsis when cut. */
export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
