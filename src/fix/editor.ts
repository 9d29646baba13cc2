import { hasDocName } from '../config/file-roles.js';
import type { TextEdit } from '../engine/repair.js';
import type { Repository } from '../repo/repository.js';
import { blobSha, FILE_MODE, Tree, type TreeEntry } from '../repo/tree.js';
import { SELF_REPORT } from '../standing/self-report.js';
import { appendTo, groupBy, isDefined } from '../util/collections.js';
import { readableText } from '../util/text.js';
import { type EditableFile, openEditable } from './edit-bytes.js';
import { type Candidate, pathsOf } from './fix.js';
import { sitesReadAsMeant } from './second-reader.js';
import { canChange, canCreate, canRetarget } from './writable.js';

/** Writes repairs into a copy of one tree, in memory. */
export interface Editor {
  /** The candidates that can be written at all, in batches whose members keep clear of each other. */
  readonly batches: readonly (readonly Candidate[])[];
  /** The bytes that the edits were made from. */
  readonly contents: ReadonlyMap<string, Uint8Array | undefined>;
  /** `undefined` when the result cannot be encoded. The candidates must come from one batch. */
  apply(candidates: readonly Candidate[]): Tree | undefined;
}

/** Lines and columns that a repair needs to itself. */
interface Claim {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

/** A column in any file that can be read is less than this. */
const LINE_WIDTH = 2 ** 23;

export async function openEditor(
  repository: Repository,
  tree: Tree,
  candidates: readonly Candidate[],
): Promise<Editor> {
  const edited = new Set(candidates.flatMap(({ repair }) => repair.edits.map(({ path }) => path)));
  const needed = [...new Set(candidates.flatMap(({ repair }) => pathsOf(repair)))]
    .filter((path) => edited.has(path) || hasDocName(path))
    .map((path) => tree.get(path))
    .filter(isDefined);
  const contents = new Map(
    await Promise.all(needed.map(async (entry) => [entry.path, await repository.read(entry)] as const)),
  );
  const files = new Map<string, EditableFile | undefined>();
  for (const [path, bytes] of contents) files.set(path, bytes && edited.has(path) ? openEditable(bytes) : undefined);

  const write = (path: string, edits: readonly TextEdit[]): Uint8Array | undefined => {
    const file = files.get(path);
    const splices = edits.map((edit) => file?.locate(edit));
    return splices.every(isDefined) ? file?.write(splices) : undefined;
  };
  // A doc has its standing for this. A menu or a script has only its own word.
  const isGenerated = (path: string): boolean =>
    !hasDocName(path) && SELF_REPORT.extract(textOf(contents.get(path))).banner === 'generated';
  const generated = new Set([...edited].filter(isGenerated));
  const isWritable = ({ fix, repair: { edits, creates = [], moves = [] } }: Candidate): boolean =>
    !edits.some(({ path }) => generated.has(path)) &&
    creates.every(({ path }) => canCreate(tree, path)) &&
    moves.every(({ from, to }) => canChange(tree, from) && canCreate(tree, to)) &&
    [...groupBy(edits, ({ path }) => path)].every(
      ([path, own]) =>
        (canChange(tree, path) || (fix.rule === 'broken-symlink' && canRetarget(tree, path))) && write(path, own),
    );

  const isReadAsMeant = async ({ repair }: Candidate): Promise<boolean> => {
    for (const [path, own] of groupBy(repair.edits, (edit) => edit.path)) {
      const before = hasDocName(path) ? textOf(contents.get(path)) : undefined;
      if (before !== undefined && !(await sitesReadAsMeant(before, textOf(write(path, own))))) return false;
    }
    return true;
  };
  const writable = candidates.filter(isWritable);
  const areReadAsMeant = await Promise.all(writable.map(isReadAsMeant));

  return {
    batches: inBatches(writable.filter((_, index) => areReadAsMeant[index])),
    contents,
    apply(chosen) {
      const repairs = chosen.map(({ repair }) => repair);
      const entries = new Map(tree.entries.map((entry) => [entry.path, entry]));
      const put = (path: string, bytes: Uint8Array): void => {
        entries.set(path, { path, mode: tree.get(path)?.mode ?? FILE_MODE, sha: blobSha(bytes), bytes });
      };
      const edits = repairs.flatMap((repair) => repair.edits);
      for (const [path, own] of groupBy(edits, (edit) => edit.path)) {
        const bytes = write(path, own);
        if (!bytes) return undefined;
        put(path, bytes);
      }
      for (const { path, text } of repairs.flatMap(({ creates }) => creates ?? [])) put(path, Buffer.from(text));
      for (const { from, to } of repairs.flatMap(({ moves }) => moves ?? [])) {
        const { mode, sha, bytes = contents.get(from) } = entries.get(from) as TreeEntry;
        entries.delete(from);
        entries.set(to, { path: to, mode, sha, bytes });
      }
      return new Tree([...entries.values()], tree.commit, false);
    },
  };
}

function textOf(bytes: Uint8Array | undefined): string {
  return (bytes && readableText(bytes)) ?? '';
}

function inBatches(candidates: readonly Candidate[]): Candidate[][] {
  const batches: { members: Candidate[]; taken: Map<string, Claim[]> }[] = [];
  for (const candidate of candidates) {
    const claims = claimsOf(candidate);
    const isFree = (taken: Map<string, Claim[]>): boolean =>
      claims.every(
        ({ path, start, end }) => !taken.get(path)?.some((other) => other.start <= end && start <= other.end),
      );
    const batch = batches.find(({ taken }) => isFree(taken)) ?? { members: [], taken: new Map<string, Claim[]>() };
    if (batch.members.length === 0) batches.push(batch);
    batch.members.push(candidate);
    for (const claim of claims) appendTo(batch.taken, claim.path, claim);
  }
  return batches.map(({ members }) => members);
}

function claimsOf({ repair }: Candidate): Claim[] {
  const whole = pathsOf({ ...repair, edits: [] }).map((path) => ({ path, start: 0, end: Infinity }));
  const parts = repair.edits.map(({ path, line, column, oldText }) => {
    const lines = oldText.split('\n');
    const endColumn = (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0);
    return { path, start: line * LINE_WIDTH + column, end: (line + lines.length - 1) * LINE_WIDTH + endColumn };
  });
  return [...whole, ...parts];
}
