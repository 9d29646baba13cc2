import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, encodeText, readableText } from '../../src/util/text.js';

describe('text', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from('\uFEFFcafé “x”\r\nend')],
    ['UTF-16 LE', Buffer.from('\uFEFFcafé “x”\rend', 'utf16le')],
    ['UTF-16 BE', Buffer.from('\uFEFFcafé “x”\nend', 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from('café “x”\nend', 'utf16le')],
    ['Windows-1252', Buffer.from('caf\xe9 \x93x\x94\r\nend', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(readableText(bytes)).toBe('café “x”\nend');
  });

  it('knows a binary file', () => {
    expect(readableText(Buffer.from([0x89, 0x50, 0, 0, 0, 13, 1]))).toBeUndefined();
  });

  it('writes back exactly the bytes that it read', () => {
    const property = fc.property(fc.uint8Array({ maxLength: 40 }), fc.constantFrom([], [0xff, 0xfe]), (tail, mark) => {
      const bytes = Buffer.from([...mark, ...tail]);
      const decoded = decodeText(bytes);
      fc.pre(decoded !== undefined);
      expect(Buffer.from(encodeText(decoded))).toEqual(bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('refuses a character that the encoding lacks', () => {
    expect(encodeText({ text: '→', encoding: 'windows-1252', hasByteOrderMark: false })).toBeUndefined();
  });
});
