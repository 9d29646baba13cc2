import type { Tree } from '../repo/tree.js';
import { appendTo, getOrCreate, groupBy } from '../util/collections.js';
import { compareText, folderOf } from '../util/paths.js';
import { type Edit, LOG_LENGTH, readLogs } from './logs.js';
import { CODE } from './names.js';
import type { Sources, Unjudged } from './sources.js';
import { generated, quoted, type Verdict } from './standing.js';

/** How a doc and its neighbours have been kept. */
export interface Upkeep {
  /** Set when the doc is one of many in a folder. */
  readonly folder?: FolderUpkeep;
  /** Whether people came back to the doc itself. `undefined` when history was not asked, or cannot say. */
  readonly isRevised?: boolean;
  readonly byBot?: Verdict;
}

export interface FolderUpkeep {
  readonly path: string;
  /** `unclear`: too young, or its docs all came at once. `unknown`: history is cut off or out of reach. */
  readonly habit: 'kept' | 'written-once' | 'unclear' | 'unknown';
  readonly byBot?: Verdict;
}

const MIN_DOCS = 8;
const SAMPLE = 20;
/** Five requests over the API. The CLI asks no more, so that both decide alike. */
const MAX_LOGS = 300;
/** Edits within a week still belong to the writing. */
export const SETTLING_DAYS: number = 7;
const MAX_REVISED_SHARE = 0.1;
const MIN_KEPT_SHARE = 0.5;
const MIN_OCCASIONS = 4;
const MIN_BOT_EDITS = 3;
const MIN_BOT_REACH = 0.7;
const MIN_BOT_SHARE = 0.3;

/** `singled` are docs whose own log matters, whatever their folder's habit. */
export async function readUpkeep(
  sources: Sources,
  docs: readonly Unjudged[],
  singled: readonly Unjudged[],
): Promise<(path: string) => Upkeep> {
  const { series, rest } = intoSeries(docs);
  const samples = new Map(series.map(([folder, members]) => [folder, sampleOf(members)]));
  const asked = [...new Set([...singled.slice(0, MAX_LOGS / 4), ...[...samples.values()].flat(), ...rest])];
  const [logs, isShallow] = await Promise.all([
    readLogs(
      sources,
      asked.slice(0, MAX_LOGS).map(({ entry }) => entry),
    ),
    sources.repository.history(sources.snapshot.tree.commit).isShallow(),
  ]);
  const sweeps = sweepsIn([...logs.values()], MIN_DOCS * 2);
  const folders = new Map<string, FolderUpkeep>();
  for (const [path, members] of series) {
    const known = (samples.get(path) ?? []).map((doc) => logs.get(doc.path) ?? []).filter((log) => log.length > 0);
    const isKnown = known.length >= MIN_DOCS;
    const habit = isKnown ? habitOf(known, sweeps) : 'unclear';
    // Docs that are strewn among code each explain their own part of it.
    const isSeries =
      habit === 'kept' ||
      ((isShallow || habit !== 'unclear') && !isMostlyCode(sources.snapshot.tree, path, members.length));
    // Before the cut, any doc may have been written or revised.
    const folder: FolderUpkeep = {
      path,
      habit: !isSeries ? 'unclear' : isShallow && habit !== 'kept' ? 'unknown' : habit,
      byBot: isKnown ? writtenByBot(known) : undefined,
    };
    for (const doc of members) folders.set(doc.path, folder);
  }
  return (path) => {
    const [folder, log] = [folders.get(path), logs.get(path)];
    const isRevised = log && revisions(log, sweeps) >= 2;
    return { folder, isRevised, byBot: folder?.byBot ?? (log && writtenByBot([log])) };
  };
}

/** Each doc goes to the nearest folder above it that gathers enough of them. The largest come first. */
function intoSeries(docs: readonly Unjudged[]): { series: [string, Unjudged[]][]; rest: Unjudged[] } {
  const byDepth: Map<string, Unjudged[]>[] = [];
  const put = (folder: string, doc: Unjudged): void => {
    const depth = folder === '' ? 0 : folder.split('/').length;
    byDepth[depth] ??= new Map();
    appendTo(byDepth[depth], folder, doc);
  };
  for (const doc of docs) put(folderOf(doc.path), doc);
  const series: [string, Unjudged[]][] = [];
  for (let depth = byDepth.length - 1; depth > 0; depth--) {
    for (const [folder, members] of byDepth[depth] ?? []) {
      if (members.length >= MIN_DOCS) series.push([folder, members]);
      else for (const doc of members) put(folderOf(folder), doc);
    }
  }
  series.sort(([left, some], [right, others]) => others.length - some.length || compareText(left, right));
  return { series, rest: byDepth[0]?.get('') ?? [] };
}

function isMostlyCode(tree: Tree, folder: string, docs: number): boolean {
  return tree.filesUnder(folder).filter(({ path }) => CODE.test(path)).length > docs;
}

/** By a hash of the path, so that a new doc changes the sample by one at most. */
function sampleOf(docs: readonly Unjudged[]): readonly Unjudged[] {
  if (docs.length <= SAMPLE) return docs;
  const ranked = docs.map((doc) => {
    let rank = 0x811c9dc5;
    for (let at = doc.path.length - 1; at >= 0; at--) rank = Math.imul(rank ^ doc.path.charCodeAt(at), 0x01000193);
    return { doc, rank };
  });
  return ranked
    .sort((left, right) => left.rank - right.rank)
    .slice(0, SAMPLE)
    .map(({ doc }) => doc);
}

/** The commits that touched many of these docs at once, as a reformatting does. */
function sweepsIn(logs: readonly (readonly Edit[])[], many: number): Set<string> {
  const counts = new Map<string, number>();
  for (const { id } of logs.flat()) counts.set(id, getOrCreate(counts, id, () => 0) + 1);
  return new Set([...counts].flatMap(([id, count]) => (count >= many ? id : [])));
}

function revisions(log: readonly Edit[], sweeps: ReadonlySet<string>): number {
  const born = log.at(-1)?.day ?? 0;
  return log.filter(({ id, day, bot }) => day - born > SETTLING_DAYS && !bot && !sweeps.has(id)).length;
}

function habitOf(logs: readonly (readonly Edit[])[], wider: ReadonlySet<string>): FolderUpkeep['habit'] {
  const sweeps = new Set([...wider, ...sweepsIn(logs, logs.length / 2)]);
  const revised = logs.filter((log) => revisions(log, sweeps) > 0).length / logs.length;
  if (revised >= MIN_KEPT_SHARE) return 'kept';
  // Docs that came in one go, by an import or a move, and have lain since, are neglected as likely as finished.
  const births = logs.flatMap((log) => (log.length < LOG_LENGTH ? (log.at(-1)?.day ?? []) : []));
  const occasions = groupBy(births, (day) => day);
  const isSeries = occasions.size >= MIN_OCCASIONS && Math.max(...births) - Math.min(...births) > 2 * SETTLING_DAYS;
  const isMostlyOneGo = [...occasions.values()].some((same) => same.length * 2 > logs.length);
  return revised < MAX_REVISED_SHARE && isSeries && !isMostlyOneGo ? 'written-once' : 'unclear';
}

/** A coding agent is a bot too, but gives each commit a subject of its own. */
function writtenByBot(logs: readonly (readonly Edit[])[]): Verdict | undefined {
  const last = logs.flatMap((log) => log.slice(0, logs.length > 1 ? LOG_LENGTH : MIN_BOT_EDITS));
  const byBot = groupBy(
    last.filter(({ bot }) => bot),
    ({ bot }) => String(bot),
  );
  const [own = []] = [...byBot.values()].sort((left, right) => right.length - left.length);
  const bot = own[0]?.bot;
  const reached = logs.filter((log) => log.some((edit) => own.includes(edit)));
  // Across a folder, people now and then run the same program themselves.
  const isItsWork =
    logs.length > 1
      ? reached.length >= logs.length * MIN_BOT_REACH && own.length >= last.length * MIN_BOT_SHARE
      : own.length === last.length;
  if (!bot || !isItsWork || new Set(own.map(({ id }) => id)).size < MIN_BOT_EDITS) return undefined;
  // These only bump a version or mend a link in what people wrote.
  if (
    /dependabot|renovate|pre-commit|docsteward|contributors/i.test(bot[0]) ||
    /\b(bump|release|version|format)\b/i.test(bot[1])
  )
    return undefined;
  return generated(
    `${own.length < last.length ? 'Many of the last edits are' : 'The last edits are all'} by ${quoted(bot[0])}, with one subject.`,
  );
}
