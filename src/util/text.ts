import { isAscii, isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** A file's text with its own line ends, and what it takes to write the same bytes again. */
export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
}

const BYTE_ORDER_MARK = '\uFEFF';
/** Bytes 0x80 to 0x9F. Some Node releases decode this code page as Latin-1, so the table is our own. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
/** Git looks this far for a zero byte to call a file binary. */
const SNIFFED_BYTES = 8000;
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

/** `undefined` for a binary file. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = detectEncoding(buffer);
  if (!encoding) return undefined;
  const text = decode(buffer, encoding);
  if (encoding.startsWith('utf-16') && text.includes('\0')) return undefined;
  const hasByteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: hasByteOrderMark ? text.slice(1) : text, encoding, hasByteOrderMark };
}

/** `undefined` when the encoding has no byte for one of the characters. */
export function encodeText({ text, encoding, hasByteOrderMark }: DecodedText): Uint8Array | undefined {
  const marked = hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
  if (encoding === 'utf-16le') return Buffer.from(marked, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16();
  const codes = [...text].map((character) => {
    const extra = WINDOWS_1252_EXTRAS.indexOf(character);
    return extra >= 0 ? 0x80 + extra : character.charCodeAt(0);
  });
  return codes.some((code) => code > 0xff) ? undefined : Buffer.from(codes);
}

/** The text with every line ending in `\n`, as all positions assume. `undefined` for a binary file. */
export function readableText(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes)?.text;
  return text?.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function isLfsPointer(text: string): boolean {
  return text.startsWith(LFS_POINTER);
}

function detectEncoding(buffer: Buffer): Encoding | undefined {
  const isEven = buffer.length % 2 === 0;
  if (isEven && buffer[0] === 0xff && buffer[1] === 0xfe) return 'utf-16le';
  if (isEven && buffer[0] === 0xfe && buffer[1] === 0xff) return 'utf-16be';
  const head = buffer.subarray(0, SNIFFED_BYTES);
  if (head.includes(0)) return isEven ? unmarkedUtf16(head) : undefined;
  return isUtf8(buffer) ? 'utf-8' : 'windows-1252';
}

/** With no mark, UTF-16 shows in Latin text as a zero in most high bytes and hardly any low one. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const zeroShare = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length / (head.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.6 && even < 0.02) return 'utf-16le';
  return even > 0.6 && odd < 0.02 ? 'utf-16be' : undefined;
}

function decode(buffer: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return buffer.toString(isAscii(buffer) ? 'latin1' : 'utf8');
  if (encoding === 'utf-16le') return buffer.toString('utf16le');
  if (encoding === 'utf-16be') return Buffer.from(buffer).swap16().toString('utf16le');
  return buffer.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_EXTRAS.charAt(c.charCodeAt(0) - 0x80));
}

export function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}

/** Matches some text where it is not part of a longer name. */
export function wholeWord(text: string): RegExp {
  return new RegExp(String.raw`(?<!\w)${escapeRegExp(text)}(?!\w${text.includes('-') ? '|-\\w' : ''})`);
}
