import { expect, it } from 'vitest';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import { packFacts, unpackFacts } from '../../src/facts/packing.js';

const DOC = '# A\n\n[a](../Caf%C3%A9.md#x) ![b](img/b\\_c.png) [c][d] <a href="../">up</a> [own](#a)\n\n[d]: src/\n';

it('gives back the facts that it packed, with the names that their links end in', async () => {
  const facts = await createInlineParser().parse(Buffer.from(DOC), []);
  expect(unpackFacts(packFacts(facts))).toEqual({ ...facts, linkedNames: ['café.md', 'b_c.png', '', 'src'] });
});

it('does not take other text for facts', () => {
  expect(['', '{}', '{}\n[[1,', 'x\n[]'].map(unpackFacts)).toEqual([undefined, undefined, undefined, undefined]);
});
