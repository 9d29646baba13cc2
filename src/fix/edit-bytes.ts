import type { TextEdit } from '../engine/repair.js';
import { LineIndex } from '../facts/line-index.js';
import { decodeText, encodeText, readableText } from '../util/text.js';

/** A file that edits can be written into without disturbing any other byte. */
export interface EditableFile {
  /** Where an edit falls in the text. `undefined` when its old text does not stand there. */
  locate(edit: TextEdit): Splice | undefined;
  /** `undefined` when the file's encoding cannot hold the result. The splices must not overlap. */
  write(splices: readonly Splice[]): Uint8Array | undefined;
}

/** Offsets into the text with `\n` line ends; the end is exclusive. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** `undefined` for a binary file, and for one whose bytes would not survive being decoded and encoded. */
export function openEditable(bytes: Uint8Array): EditableFile | undefined {
  const decoded = decodeText(bytes);
  const encoded = decoded && encodeText(decoded);
  if (!encoded || Buffer.compare(encoded, bytes) !== 0) return undefined;
  const plain = readableText(bytes) ?? '';
  const index = new LineIndex(plain);
  const lineEnds = [...decoded.text.matchAll(/\r\n?|\n/g)];
  const ownOffset = (offset: number): number => {
    const { line, column } = index.positionAt(offset);
    const previous = lineEnds[line - 2];
    return (previous ? previous.index + previous[0].length : 0) + column - 1;
  };
  const inOwnLineEnds = ({ start, end, text }: Splice): Splice => {
    const lineEnd = (lineEnds[index.lineAt(start) - 1] ?? lineEnds.at(-1))?.[0] ?? '\n';
    return { start: ownOffset(start), end: ownOffset(end), text: text.replaceAll('\n', lineEnd) };
  };
  return {
    locate(edit) {
      const start = index.offsetAt(edit);
      const stands = start >= 0 && start <= plain.length && plain.startsWith(edit.oldText, start);
      return stands ? narrowed(start, edit) : undefined;
    },
    write(splices) {
      const written = encodeText({ ...decoded, text: spliced(decoded.text, splices.map(inOwnLineEnds)) });
      // An edit can change which encoding the bytes seem to have, or join a CR to an LF.
      return written && readableText(written) === spliced(plain, splices) ? written : undefined;
    },
  };
}

/** Leaves out what the old and the new text share at either end, so that line ends there stay as they are. */
function narrowed(start: number, { oldText, newText }: TextEdit): Splice {
  const shortest = Math.min(oldText.length, newText.length);
  let [head, tail] = [0, 0];
  while (head < shortest && oldText[head] === newText[head]) head++;
  while (head + tail < shortest && oldText.at(-1 - tail) === newText.at(-1 - tail)) tail++;
  return { start: start + head, end: start + oldText.length - tail, text: newText.slice(head, newText.length - tail) };
}

function spliced(source: string, splices: readonly Splice[]): string {
  let [result, from] = ['', 0];
  for (const { start, end, text } of splices.toSorted((left, right) => left.start - right.start)) {
    result += source.slice(from, start) + text;
    from = end;
  }
  return result + source.slice(from);
}
