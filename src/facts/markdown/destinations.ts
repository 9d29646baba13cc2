/** Offsets into the source; the end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Where the destination of a link, an image or a definition stands. `from` is at or before its label's `]`. */
export function destinationRange(source: string, from: number, end: number): Range {
  let at = source.indexOf(']', from) + 2;
  // A destination on the next line may follow the marks of a block quote.
  while (at < end && /[\s>]/.test(source.charAt(at))) at++;
  const isBracketed = source[at] === '<';
  const start = isBracketed ? at + 1 : at;
  let depth = 0;
  // Some destinations, such as an image in a `data:` URL, run to a megabyte of plain characters.
  const plain = source.slice(start, end).search(/[\\>() \n\t]/);
  for (at = plain < 0 ? Math.max(end, start) : start + plain; at < end; at++) {
    const character = source[at];
    if (character === '\\') at++;
    else if (isBracketed ? character === '>' : character === ' ' || character === '\n' || character === '\t') break;
    else if (!isBracketed && character === '(') depth++;
    else if (!isBracketed && character === ')' && depth-- === 0) break;
  }
  return { start, end: Math.min(at, end) };
}

/** The offset of the `]` that closes the first `[` at or after `from`, and is followed by `follower`. */
export function labelEnd(source: string, from: number, end: number, follower: '(' | ':'): number {
  let depth = 0;
  for (let at = from; at < end; at++) {
    if (source[at] === '\\') at++;
    else if (source[at] === '[') depth++;
    else if (source[at] === ']' && --depth <= 0 && source[at + 1] === follower) return at;
  }
  return source.lastIndexOf(`]${follower}`, end);
}
