import { expect } from 'vitest';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import type { DocFacts, Syntax } from '../../src/facts/types.js';

export async function factsOf(text: string, syntax: Syntax) {
  const facts = await createInlineParser().parse(Buffer.from(text), syntax);
  expect(facts).not.toHaveProperty('skipped');
  return facts as DocFacts;
}

/** Links as `tag url`. A fix relies on each destination standing where the facts say. */
export function linksIn(text: string, { links }: DocFacts) {
  const lines = text.split('\n');
  for (const { written, writtenAt } of links) {
    const [start] = written.split('\n');
    expect(lines[writtenAt.line - 1].substr(writtenAt.column - 1, start.length)).toBe(start);
  }
  return links.map(({ tag, form, url }) => `${tag ?? form} ${url}`);
}
