import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openEditable } from '../../src/fix/edit-bytes.js';
import { ENCODERS } from './encoders.js';

function edited(bytes, edit) {
  const file = openEditable(bytes);
  const splice = file?.locate({ path: 'a.md', ...edit });
  return splice && file.write([splice]);
}

it('changes no byte outside its edits, whatever the encoding and the line ends', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '\t', '['), maxLength: 5 });
  const line = fc.record({
    ...{ head: word, old: word, tail: word, fresh: fc.option(word) },
    end: fc.constantFrom('\n', '\r\n', '\r'),
  });
  const property = fc.property(
    fc.array(line, { minLength: 1 }),
    fc.constantFrom(...Object.values(ENCODERS)),
    (lines, encode) => {
      const text = (middle) => lines.map((one) => `é${one.head}${middle(one)}${one.tail}${one.end}`).join('');
      const file = openEditable(encode(text(({ old }) => old)));
      const splices = lines.flatMap(({ head, old, fresh }, index) =>
        fresh === null ? [] : file.locate({ line: index + 1, column: head.length + 2, oldText: old, newText: fresh }),
      );
      expect(file.write(splices)).toEqual(encode(text(({ old, fresh }) => fresh ?? old)));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});

it('gives new lines the line end of the place where they go', () => {
  const result = edited(Buffer.from('a\nb\r\nc'), { line: 2, column: 1, oldText: 'b\nc', newText: 'x\nb\nc' });
  expect(result.toString()).toBe('a\nx\r\nb\r\nc');
});

it.each([
  ['the old text is not there', Buffer.from('abc'), { line: 1, column: 2, oldText: 'a', newText: 'x' }],
  ['the line is not there', Buffer.from('abc'), { line: 3, column: 1, oldText: '', newText: 'x' }],
  ['the encoding lacks a character', Buffer.from('é a', 'latin1'), { line: 1, column: 3, oldText: 'a', newText: '語' }],
  ['the file is binary', Buffer.from([97, 0, 0, 1, 2]), { line: 1, column: 1, oldText: 'a', newText: 'b' }],
])('writes nothing when %s', (_, bytes, edit) => {
  expect(edited(bytes, edit)).toBeUndefined();
});
