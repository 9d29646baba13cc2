import { once } from '../../util/collections.js';
import { LineIndex } from '../line-index.js';
import type { Position } from '../types.js';

/** Some of a doc's text, and where it starts. */
export interface Excerpt extends Position {
  readonly text: string;
}

/** Gives the place in the doc of an offset into a block or a span. A block's lines are all indented alike. */
export function positionsIn({ line, column, text }: Excerpt): (offset: number) => Position {
  const lines = once(() => new LineIndex(text));
  return (offset) => {
    const within = lines().positionAt(offset);
    return { line: line + within.line - 1, column: column + within.column - 1 };
  };
}
