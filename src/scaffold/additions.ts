import { lstatSync, mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { replaceFile } from '../repo/local/replace-file.js';
import { decodeText, encodeText } from '../util/text.js';
import { messageOf, UsageError } from '../util/usage-error.js';

/** Something to add to one file. */
export interface Addition {
  readonly path: string;
  /** The file's new text, given what it holds now with `\n` line ends. */
  apply(text: string | undefined): string;
}

export interface Added {
  readonly path: string;
  readonly outcome: 'created' | 'extended' | 'kept';
}

/** A file that is written only where there is none. */
export function newFile(path: string, text: string): Addition {
  return { path, apply: (old) => old ?? text };
}

/** Works out every addition before it writes any, so that one that is refused leaves nothing half done. */
export function writeAdditions(root: string, additions: readonly Addition[]): Added[] {
  const planned = additions.map((addition) => ({
    path: addition.path,
    ...naming(addition.path, () => plan(root, addition)),
  }));
  for (const { path, write } of planned) if (write) naming(path, write);
  return planned.map(({ path, outcome }) => ({ path, outcome }));
}

function plan(root: string, { path, apply }: Addition): { outcome: Added['outcome']; write?(): void } {
  const file = realPathOf(join(root, path));
  if (!file.startsWith(root + sep)) throw new Error('a symlink leads it out of the repository');
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) {
    const text = apply(undefined);
    const write = (): void => {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text, { flag: 'wx' });
    };
    return { outcome: 'created', write };
  }
  const old = stats.isFile() ? decodeText(readFileSync(file)) : undefined;
  if (!old) throw new Error('it is not a text file');
  const usesCrlf = old.text.includes('\r\n') && !/(?<!\r)\n/.test(old.text);
  const before = usesCrlf ? old.text.replaceAll('\r\n', '\n') : old.text;
  const after = apply(before);
  if (after === before) return { outcome: 'kept' };
  const bytes = encodeText({ ...old, text: usesCrlf ? after.replaceAll('\n', '\r\n') : after });
  if (!bytes) throw new Error(`its encoding, ${old.encoding}, cannot hold the new text`);
  return { outcome: 'extended', write: () => replaceFile(file, bytes, stats.mode) };
}

/** Of a file that need not exist yet. */
function realPathOf(file: string): string {
  const exists = lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  return exists ? realpathSync(file) : join(realPathOf(dirname(file)), basename(file));
}

function naming<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new UsageError(`${path} cannot be written: ${messageOf(error)}.`);
  }
}
