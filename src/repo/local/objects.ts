import { MAX_BLOB_BYTES } from '../repository.js';
import type { Git } from './git.js';

const CAT_FILE = ['cat-file', '--batch'];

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

/** Whether one commit is a parent of another. */
export async function isParentOf(git: Git, parent: string, commit: string): Promise<boolean> {
  const [object] = await readObjects(git, 'commit', [commit]);
  return object?.toString('latin1', 0, object.indexOf('\nauthor ')).includes(`\nparent ${parent}`) === true;
}

/** One answer per name, such as `SHA` or `COMMIT:PATH`; `undefined` when it names nothing of that type. */
export async function readObjects(
  git: Git,
  wanted: 'blob' | 'tree' | 'commit',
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
