import { MAX_BLOB_BYTES } from '../repository.js';
import { Tree, type TreeEntry } from '../tree.js';
import type { Git } from './git.js';

const CAT_FILE = ['cat-file', '--batch'];

export async function readTree(git: Git, commit: string): Promise<Tree> {
  return new Tree((await git.records(['ls-tree', '-r', '-z', '--full-tree', commit])).map(parseTreeRecord), commit);
}

export function parseTreeRecord(record: string): TreeEntry {
  const tab = record.indexOf('\t');
  return { mode: record.slice(0, 6), sha: record.slice(record.indexOf(' ', 7) + 1, tab), path: record.slice(tab + 1) };
}

/** One answer per name, `undefined` for an object that the clone lacks or that is too large. */
export async function readBlobs(git: Git, shas: readonly string[]): Promise<(Uint8Array | undefined)[]> {
  const blobs = await readObjects(git, 'blob', shas);
  return blobs.map((bytes) => (bytes && bytes.length <= MAX_BLOB_BYTES ? bytes : undefined));
}

/** The commit that a revision names. */
export async function findCommit(git: Git, revision: string): Promise<string | undefined> {
  if (/[\r\n\0]/.test(revision)) return undefined;
  const output = await git.ask(CAT_FILE, [`${revision}^{commit}`]);
  return /^([0-9a-f]+) commit \d+\n/.exec(output?.toString('latin1', 0, 100) ?? '')?.[1];
}

/** One answer per name, such as `SHA` or `COMMIT:PATH`; `undefined` when it names nothing of that type. */
export async function readObjects(
  git: Git,
  wanted: 'blob' | 'tree',
  names: readonly string[],
): Promise<(Buffer | undefined)[]> {
  const output =
    (await git.ask(CAT_FILE, names)) ??
    // Run alone, it fails with git's own reason.
    (await git.output(CAT_FILE, `${names.join('\n')}\n`));
  let offset = 0;
  return names.map(() => {
    const start = output.indexOf('\n', offset) + 1;
    const [, type, size] = /^[0-9a-f]+ (\w+) (\d+)$/.exec(output.toString('latin1', offset, start - 1)) ?? [];
    offset = size === undefined ? start : start + Number(size) + 1;
    return type === wanted ? output.subarray(start, offset - 1) : undefined;
  });
}
