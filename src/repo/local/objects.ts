import { MAX_BLOB_BYTES } from '../repository.js';
import { Tree, type TreeEntry } from '../tree.js';
import type { Git } from './git.js';

export async function readTree(git: Git, commit: string): Promise<Tree> {
  return new Tree((await git.records(['ls-tree', '-r', '-z', '--full-tree', commit])).map(parseTreeRecord), commit);
}

export function parseTreeRecord(record: string): TreeEntry {
  const tab = record.indexOf('\t');
  return { mode: record.slice(0, 6), sha: record.slice(record.indexOf(' ', 7) + 1, tab), path: record.slice(tab + 1) };
}

/** One answer per name, `undefined` for an object that the clone lacks or that is too large. */
export async function readBlobs(git: Git, shas: readonly string[]): Promise<(Uint8Array | undefined)[]> {
  const output = await git.output(['cat-file', '--batch', '--buffer'], `${shas.join('\n')}\n`);
  let offset = 0;
  return shas.map(() => {
    const start = output.indexOf('\n', offset) + 1;
    const [, type, size] = output.toString('latin1', offset, start - 1).split(' ');
    offset = size === undefined ? start : start + Number(size) + 1;
    return type === 'blob' && Number(size) <= MAX_BLOB_BYTES ? output.subarray(start, offset - 1) : undefined;
  });
}
