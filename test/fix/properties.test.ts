import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fixRepository } from '../support/fix.js';
import { createRepository } from '../support/repository.js';
import { ENCODERS } from './encoders.js';

const guide = (heading) =>
  `# Guide\n\nRead this first.\nThen the rest.\n\n## ${heading}\n\nUnpack it and run the installer.\n`;

/** Text as it is written, and as it must be afterwards when that differs. */
const PASSAGES = [
  ['[a](../guide.md)', '[a](../manual.md)'],
  ['[a](/guide.md#set-up "Title")', '[a](/manual.md#installing "Title")'],
  ['> * [a](../Manual.MD)  ', '> * [a](../manual.md)  '],
  ['<img alt=é src="..\\logo.svg">', '<img alt=é src="../logo.svg">'],
  ['[a](/home/kim/tool/manual.md) [b](nowhere.md)', '[a](../manual.md) [b](nowhere.md)'],
  ['Edit `src/old.js` first.', 'Edit `src/new.js` first.'],
  ['[a](../guide.md#never-there)'],
  ['[a](../manuals.md)'],
  ['```md\n[a](../guide.md)\n```'],
  ['<!-- [a](../guide.md) -->'],
  ['*  odd   spacing\t'],
];
const FRONT_MATTER = [
  ['title: One: two\nstatus: draft', 'title: "One: two"\nstatus: draft'],
  ["# why\nstatus: 'Draft'   # note\ntitle:   T", "# why\nstatus: 'draft'   # note\ntitle:   T"],
  ['status: draft', 'status: draft\ntitle: Café'],
  ['title: T\nstatus: unheard-of'],
];

const doc = fc.record({
  frontMatter: fc.constantFrom(...FRONT_MATTER),
  passages: fc.array(fc.constantFrom(...PASSAGES), { maxLength: 6 }),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  ending: fc.constantFrom('', '\n'),
});

function bytesOf({ frontMatter, passages, encoding, lineEnd, ending }, side) {
  const [fields, ...body] = [frontMatter, ...passages].map((pair) => pair.at(side));
  return ENCODERS[encoding](
    `${[`---\n${fields}\n---`, '# Café', ...body].join('\n\n')}${ending}`.replaceAll('\n', lineEnd),
  );
}

it('changes only what it mends, never adds a finding, and leaves a second run empty', async () => {
  const property = fc.asyncProperty(fc.array(doc, { minLength: 4, maxLength: 12 }), async (docs) => {
    const code = 'export const answer = 42;\n';
    const repository = createRepository(
      {
        '.github/docsteward.yml':
          'frontmatter:\n  - files: docs\n    required: [title]\n    values: { status: [draft] }\n',
        ...{ 'guide.md': guide('Set up'), 'logo.svg': '<svg/>', 'src/old.js': code },
        ...Object.fromEntries(docs.map((one, index) => [`docs/${index}.md`, bytesOf(one, 0)])),
      },
      { 'guide.md': null, 'manual.md': guide('Installing'), 'src/old.js': null, 'src/new.js': code },
    );
    const fingerprints = async () => (await repository.check()).findings.map(({ fingerprint }) => fingerprint);
    const before = await fingerprints();
    await fixRepository(repository);
    for (const [index, one] of docs.entries()) {
      const bytes = readFileSync(join(repository.root, `docs/${index}.md`));
      expect(bytes.toString('latin1')).toBe(bytesOf(one, -1).toString('latin1'));
    }
    expect(before).toEqual(expect.arrayContaining(await fingerprints()));
    expect(repository.git('status', '--short')).not.toMatch(/^ ?(?!M docs\/)\S/m);
  });
  await fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
});
