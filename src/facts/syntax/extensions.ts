import type { LineIndex } from '../line-index.js';
import type { Collected } from '../markdown/collect.js';
import type { DocFacts, Syntax } from '../types.js';

/** How a site's own syntax changes the reading of one doc. */
export interface Extensions {
  /** What the Markdown parser reads. It has the doc's length and lines, so that positions hold. */
  readonly source: string;
  /** Adds and corrects what plain Markdown does not show. */
  finish(facts: DocFacts, collected: Collected): DocFacts | Promise<DocFacts>;
}

export async function applyExtensions(body: string, _syntax: Syntax, _lines: LineIndex): Promise<Extensions> {
  return { source: body, finish: (facts) => facts };
}
