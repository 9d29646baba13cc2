import type { Change } from '../../../engine/change.js';
import type { Doc } from '../../../engine/doc.js';
import type { RuleContext } from '../../../engine/rule.js';
import { docsToJudge, latestChange, wasWrittenBefore } from '../../../history/latest-change.js';
import { isDefined } from '../../../util/collections.js';
import { hasFolder } from './common-names.js';
import { matchInHistory } from './match-history.js';
import type { PathMention } from './mentions.js';
import type { PathIndex } from './path-index.js';
import { lostPath, removedBy } from './removed-paths.js';
import {
  candidatesFor,
  type LostMention,
  type MentionReader,
  mayBeLost,
  needsExactPath,
  type Suspect,
  suspectsIn,
} from './suspects.js';

/** The mentions whose file or folder the repository had and lost. In a change, only those that it answers for. */
export async function findLostMentions(context: RuleContext, read: MentionReader): Promise<LostMention[]> {
  const { project, change } = context;
  const removed = change && removedBy(change, project.tree);
  const suspects = docsToJudge(context, () => removed?.isEmpty === false, ['living', 'template']).flatMap((doc) => {
    if (removed && !change.file(doc.path) && !mayName(doc, removed)) return [];
    const isAtRisk = ({ path }: PathMention): boolean => !removed || !!change.file(doc.path) || removed.hasNameOf(path);
    return suspectsIn(context, doc, read, isAtRisk);
  });
  if (suspects.length === 0) return [];
  const latest = await latestChange(context);
  const lately = removed ?? removedBy(latest, project.tree);
  const recent = await Promise.all(
    suspects.map((suspect) => latest && matchInChange(context, suspect, latest, lately)),
  );
  const rest = suspects.filter((suspect, index) => !recent[index] && mayBeLost(suspect));
  const older = await matchInHistory(context, change ? await newlyWritten(change, rest) : rest);
  const lost = [...recent, ...older]
    .filter(isDefined)
    .filter(({ mention, lookalikes, renamedTo = '' }) => needsExactPath(mention) || !lookalikes.includes(renamedTo));
  const lostMentions = new Set(lost.map(({ mention }) => mention));
  // What is drawn inside a lost folder is the same mistake.
  return lost.filter(({ mention: { parent } }) => !parent || !lostMentions.has(parent));
}

function mayName({ facts: { codeSpans, codeBlocks, pathCells, frontMatter } }: Doc, paths: PathIndex): boolean {
  const items = frontMatter?.fields.flatMap((field) => field.items.map(({ written }) => ({ text: written }))) ?? [];
  return [codeSpans, codeBlocks, pathCells, items].some((excerpts) => paths.mayBeNamedIn(excerpts));
}

async function matchInChange(
  context: RuleContext,
  suspect: Suspect,
  change: Change,
  removed: PathIndex,
): Promise<LostMention | undefined> {
  const { paths, isExact } = candidatesFor(suspect, removed);
  if (paths.length !== 1 || paths[0] === undefined) return undefined;
  const { mention, lookalikes } = suspect;
  // A lookalike that was there all along is another file. A new one is this file, moved.
  const isOtherFile = hasFolder(mention.path) && lookalikes.every((path) => change.baseTree.has(path));
  const lost = mayBeLost(suspect) || isOtherFile ? await lostPath(context, paths[0]) : undefined;
  return lost && { ...suspect, ...lost, isExact };
}

/** The mentions that a change adds, where they are plainly paths. Others are not worth a request. */
async function newlyWritten(change: Change, suspects: readonly Suspect[]): Promise<Suspect[]> {
  const plain = suspects.filter(
    ({ doc, mention, lookalikes }) => change.file(doc.path) && hasFolder(mention.path) && lookalikes.length === 0,
  );
  const areOlder = await Promise.all(plain.map(({ doc, mention }) => wasWrittenBefore(change, doc, mention.spelled)));
  return plain.filter((_, at) => !areOlder[at]);
}
