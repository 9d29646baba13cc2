import { isDeepStrictEqual } from 'node:util';
import matter from 'gray-matter';
import { readFrontMatter } from '../facts/front-matter/read.js';
import { splitFrontMatter } from '../facts/front-matter/split.js';
import { LineIndex } from '../facts/line-index.js';
import type { FrontMatter, FrontMatterField } from '../facts/types.js';
import { isObject } from '../util/collections.js';

type Values = Record<string, unknown>;

function refuseCode(): never {
  throw new Error('Front matter is never run.');
}

/** The values that a site would see. `undefined` when it could not read them, or would have to run them. */
export function readAsSitesDo(text: string): Values | undefined {
  try {
    // With no options, gray-matter would also keep every text for ever.
    const { data } = matter(text, { engines: { js: refuseCode, javascript: refuseCode } });
    return isObject(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** Whether gray-matter, the reader of most sites, finds the values that an edit meant, and the others as they were. */
export async function sitesReadAsMeant(before: string, after: string): Promise<boolean> {
  const [oldBlock, newBlock] = [before, after].map(splitFrontMatter);
  if (oldBlock?.text === newBlock?.text || newBlock?.format === 'toml') return true;
  const seenBefore = readAsSitesDo(before);
  // A new block on top would turn one such as `---js` into text.
  if (!oldBlock && (!seenBefore || Object.keys(seenBefore).length > 0)) return false;
  const [was, meant] = await Promise.all([readOwnWay(before), readOwnWay(after)]);
  if (!meant) return false;
  const oldValues = new Map(was?.fields.map(({ key, value }) => [key, value]));
  const isEdited = ({ key, value }: FrontMatterField): boolean =>
    !isDeepStrictEqual(oldValues.get(key), value) || was?.faults.some((fault) => fault.key === key) === true;
  // While another fault stands, no site reads the block at all. So the edited keys are read by themselves.
  if (meant.faults.length > 0) {
    const mended = meant.fields.filter(
      (field) => isEdited(field) && !meant.faults.some(({ key }) => key === field.key),
    );
    return mended.every((field) => isSame(field.value, readAsSitesDo(blockOf(after, field))?.[field.key]));
  }
  const seen = readAsSitesDo(after);
  const holds = (field: FrontMatterField): boolean =>
    isEdited(field)
      ? isSame(field.value, seen?.[field.key])
      : !seenBefore || isDeepStrictEqual(seenBefore[field.key], seen?.[field.key]);
  return seen !== undefined && meant.fields.every(holds);
}

async function readOwnWay(text: string): Promise<FrontMatter | undefined> {
  const block = splitFrontMatter(text);
  return block && readFrontMatter(block, new LineIndex(text)).catch(() => undefined);
}

function blockOf(text: string, { line, endLine }: FrontMatterField): string {
  return ['---', ...text.split('\n', endLine).slice(line - 1), '---', ''].join('\n');
}

/** Our dates stay text, and gray-matter's do not. */
function isSame(meant: unknown, seen: unknown): boolean {
  if (seen instanceof Date) return typeof meant === 'string' && isThatDate(meant, seen);
  if (typeof meant !== 'object' || typeof seen !== 'object' || !meant || !seen) return meant === seen;
  const entries = Object.entries(meant);
  return (
    entries.length === Object.keys(seen).length && entries.every(([key, one]) => isSame(one, (seen as Values)[key]))
  );
}

/** gray-matter rolls 31 February over into March. A time of day may move the day by its zone. */
function isThatDate(text: string, date: Date): boolean {
  return text.length > 'YYYY-MM-DD'.length || date.toISOString().startsWith(text);
}
