import { expect, it } from 'vitest';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import { packFacts, unpackFacts } from '../../src/facts/packing.js';

const DOC =
  '# A\n\n[a](../Caf%C3%A9.md#x) ![b](img/b\\_c.png) [c][d] <a href="../">up</a> [own](#a) `lib/X.ts:4` `plain`\n\n[d]: src/\n';

it('gives back the facts that it packed, with the names that its paths end in', async () => {
  const facts = await createInlineParser().parse(Buffer.from(DOC), []);
  const { links, headings, ...rest } = unpackFacts(packFacts(facts));
  expect({ links, headings, ...rest }).toEqual({ ...facts, namedFiles: '/café.md/b_c.png//src/x.ts/' });
});

it('does not take other text for facts', () => {
  expect(['', '{}', '{}\n[]\n[[1,', 'x\n[]\n[]'].map(unpackFacts)).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});
