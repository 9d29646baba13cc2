import type { Project } from '../engine/project.js';
import { measureContext } from '../rules/audit/context-load.js';
import { kindIn } from '../standing/agent-files.js';
import { groupBy } from '../util/collections.js';
import { compareText, isWithin } from '../util/paths.js';
import { faultyAmong, readsWithFindings } from './past-findings.js';
import { type Read, readsOf } from './reads.js';
import { readTranscripts } from './transcript.js';

export interface DocUsage {
  readonly path: string;
  readonly kind: 'doc' | 'skill';
  readonly reads: number;
  readonly sessions: number;
  /** Of all its reads together. */
  readonly tokens: number;
  readonly readsWithFindings: number;
  readonly hasFindings: boolean;
}

/** How a coding agent used the docs. It holds only counts, and paths that the repository has. */
export interface Usage {
  readonly sessions: number;
  readonly skippedLines: number;
  /** The most read first. */
  readonly docs: readonly DocUsage[];
  /** What an agent loads without asking, with its cost over all the sessions. */
  readonly always: readonly { readonly path: string; readonly tokens: number }[];
  readonly together: readonly { readonly paths: readonly string[]; readonly sessions: number }[];
  /** Living docs and skills. */
  readonly neverRead: readonly string[];
}

/** A session that reads more is surveying the docs, and tells nothing of which belong together. */
const MAX_DOCS_PAIRED = 30;
const MAX_PAIRS = 20;

/** `folder` is the part of the repository to report on. */
export async function measureUsage(
  project: Project,
  place: { root: string; folder: string },
  transcriptFolder: string,
): Promise<Usage> {
  project.workspace.onProgress?.('Reading transcripts');
  const transcripts = await readTranscripts(transcriptFolder);
  const isWanted = ({ path }: { path: string }): boolean => isWithin(path, place.folder);
  const { reads: all, sessions } = readsOf(project, place.root, transcripts);
  const reads = all.filter(isWanted);
  const byPath = groupBy(reads, ({ path }) => path);
  const misled = await readsWithFindings(project, reads);
  const faulty = await faultyAmong(project, [...byPath.keys()]);
  const docs = [...byPath].map(
    ([path, own]): DocUsage => ({
      path,
      kind: /^(skill|command)$/.test(kindIn(project.tree, path) ?? '') ? 'skill' : 'doc',
      reads: own.length,
      sessions: new Set(own.map(({ session }) => session)).size,
      tokens: own.reduce((sum, { tokens }) => sum + tokens, 0),
      readsWithFindings: own.filter((read) => misled.has(read)).length,
      hasFindings: faulty.has(path),
    }),
  );
  const always = sessions === 0 ? [] : (await measureContext(project)).always.filter(isWanted);
  const seen = new Set([...docs, ...always].map(({ path }) => path));
  const unread = project.docs.filter(
    (doc) => sessions > 0 && doc.standing === 'living' && isWanted(doc) && !seen.has(doc.path),
  );
  return {
    sessions,
    skippedLines: transcripts.skipped,
    docs: docs.sort((left, right) => right.reads - left.reads || compareText(left.path, right.path)),
    always: always.map(({ path, tokens }) => ({ path, tokens: tokens * sessions })),
    together: pairsIn(reads),
    neverRead: unread.map(({ path }) => path),
  };
}

/** How often each file was read, for ranking. */
export function readCounts({ docs, always, sessions }: Usage): Map<string, number> {
  const counts = new Map(docs.map(({ path, reads }) => [path, reads]));
  for (const { path } of always) counts.set(path, (counts.get(path) ?? 0) + sessions);
  return counts;
}

function pairsIn(reads: readonly Read[]): Usage['together'] {
  const pairs = [...groupBy(reads, ({ session }) => session).values()].flatMap((own) => {
    const paths = [...new Set(own.map(({ path }) => path))].sort();
    return paths.length > MAX_DOCS_PAIRED
      ? []
      : paths.flatMap((one, index) => paths.slice(index + 1).map((other) => [one, other]));
  });
  return [...groupBy(pairs, (paths) => paths.join('\0')).values()]
    .filter((same) => same.length > 1)
    .sort((left, right) => right.length - left.length)
    .slice(0, MAX_PAIRS)
    .map((same) => ({ paths: same[0] ?? [], sessions: same.length }));
}
