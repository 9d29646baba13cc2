import type { Outcome } from '../engine/check.js';
import type { LiveFinding } from '../engine/finding.js';
import type { Tree } from '../repo/tree.js';
import { groupBy } from '../util/collections.js';
import { Draft } from './draft.js';
import type { Editor } from './editor.js';
import { type Candidate, pathsOf } from './fix.js';

export interface Judge {
  check(tree: Tree): Promise<Outcome>;
  /** Whether a finding that an edit added will itself be mended, as an index is after a title changes. */
  isFollowedUp(finding: LiveFinding, draft: Draft): Promise<boolean>;
}

/** Each trial checks the whole repository. Candidates that are still unproved after this many are left out. */
const MAX_TRIALS = 64;

/** Applies those candidates of one batch that clear their findings and add none. `start` when there are none. */
export async function sift(start: Draft, editor: Editor, batch: readonly Candidate[], judge: Judge): Promise<Draft> {
  let best = start;
  const waiting = [batch];
  for (let trials = 0; trials < MAX_TRIALS; trials++) {
    const group = waiting.shift();
    if (!group) break;
    const applied = [...best.applied, ...group];
    const tree = editor.apply(applied.slice(start.applied.length));
    const draft = tree && new Draft(await judge.check(tree), applied);
    const added = draft ? await addedForGood(draft, best, judge) : [];
    const guilty = new Set(draft ? [...uncleared(group, best, draft), ...blamed(group, added)] : []);
    if (draft && guilty.size === 0 && added.length === 0) best = draft;
    else {
      const parts = guilty.size > 0 ? [group.filter((one) => !guilty.has(one))] : split(group, added);
      waiting.unshift(...parts.filter((part) => part.length > 0));
    }
  }
  return best;
}

async function addedForGood(draft: Draft, before: Draft, judge: Judge): Promise<LiveFinding[]> {
  const added = draft.addedSince(before);
  const isFollowedUp = await Promise.all(added.map((finding) => judge.isFollowedUp(finding, draft)));
  return added.filter((_, index) => !isFollowedUp[index]);
}

function uncleared(group: readonly Candidate[], before: Draft, after: Draft): Candidate[] {
  const targets = group.flatMap((candidate) => candidate.findings.map((finding) => ({ candidate, finding })));
  return [...groupBy(targets, ({ finding }) => before.identityOf(finding))].flatMap(([identity, same]) => {
    const left = after.count(identity);
    return left > 0 && left > before.count(identity) - same.length ? same.map(({ candidate }) => candidate) : [];
  });
}

/** The candidates that alone wrote on the line of a new finding. This spares most of the halving. */
function blamed(group: readonly Candidate[], added: readonly LiveFinding[]): Candidate[] {
  const edits = group.flatMap((candidate) => candidate.repair.edits.map((edit) => ({ candidate, ...edit })));
  const byPath = groupBy(edits, ({ path }) => path);
  return added.flatMap(({ path, line }) => {
    const own = byPath.get(path) ?? [];
    if (own.some((edit) => edit.line <= line && `${edit.oldText}${edit.newText}`.includes('\n'))) return [];
    const writers = new Set(own.filter((edit) => edit.line === line).map(({ candidate }) => candidate));
    return writers.size === 1 ? [...writers] : [];
  });
}

/** Smaller groups to try in turn: first those that kept out of the files with new findings. */
function split(group: readonly Candidate[], added: readonly LiveFinding[]): (readonly Candidate[])[] {
  if (group.length === 1) return [];
  const faulty = new Set(added.map(({ path }) => path));
  const byNearness = groupBy(group, ({ repair }) => pathsOf(repair).some((path) => faulty.has(path)));
  if (byNearness.size === 2) return [byNearness.get(false) ?? [], byNearness.get(true) ?? []];
  const half = group.length >> 1;
  return [group.slice(0, half), group.slice(half)];
}
