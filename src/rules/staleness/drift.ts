import type { Doc } from '../../engine/doc.js';
import { counted, type Evidence, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Reference } from '../../engine/references.js';
import { commitEvidence } from '../../history/evidence.js';
import { type ChangedSource, changesSince, type Since, type SourceChanges } from '../../history/source-changes.js';
import { getOrCreate } from '../../util/collections.js';
import { isGlob, matchPattern } from '../../util/glob.js';
import { canMakeStale } from './routine-files.js';

/** A doc that names more files than this is a listing, and is not about each. */
const MAX_MENTIONED_FILES = 30;
/** A file that more docs mention is a fixture of the repository, and not what any of them is about. */
const MAX_MENTIONING_DOCS = 15;
const MAX_EVIDENCE = 5;
const NOT_CODE = /\.(png|jpe?g|gif|svg|webp|ico|pdf|mp4|webm|zip|pptx|txt|csv)$|(^|\/)(LICEN[SC]E|\w*OWNERS\w*)[^/]*$/i;

/** The references of a doc to code that it answers for: what it declares, and the files that it mentions. */
export function watchedBy(project: Project, doc: Doc): Reference[] {
  if (doc.standing !== 'living') return [];
  const graph = project.references();
  const references = graph.from(doc);
  // A source that is gone is a missing path, or makes a dead doc.
  const declared = references.filter(
    ({ kind, path }) => kind === 'declared' && (isGlob(path) || project.tree.has(path)),
  );
  const mentions = references.filter((reference) => {
    const { kind, path } = reference;
    if (kind === 'declared' || !project.tree.get(path) || NOT_CODE.test(path)) return false;
    if (!canMakeStale(path, reference)) return false;
    const mentioning = getOrCreate(project.derive(knownCounts), path, () => countOf(graph.to(path), (one) => one.doc));
    return mentioning <= MAX_MENTIONING_DOCS;
  });
  return countOf(mentions, ({ path }) => path) > MAX_MENTIONED_FILES ? declared : [...declared, ...mentions];
}

/** What has happened to the watched code, with the references that each changed file falls under. */
export async function driftSince(
  project: Project,
  watched: readonly Reference[],
  since: Since,
): Promise<(SourceChanges & { referencesTo(file: ChangedSource): Reference[] }) | undefined> {
  const matchers = watched.map((reference) => ({ reference, matches: matchPattern(reference.path) }));
  const concerned = (path: string): Reference[] =>
    matchers
      .filter(({ reference, matches }) => (reference.path === path || matches(path)) && canMakeStale(path, reference))
      .map(({ reference }) => reference);
  const patterns = watched.map(({ path }) => path);
  const changes = await changesSince(project, patterns, since, (path) => concerned(path).length > 0);
  return changes && { ...changes, referencesTo: ({ path }) => concerned(path) };
}

/** Such as "3 commits changed 40 lines of `a.ts` and 1 more file". */
export function describeDrift({ files, commits, changedLines, isCut }: SourceChanges): string {
  const lines = changedLines > 0 ? `${counted(changedLines, 'line')} of ` : '';
  const others = files.length > 1 ? ` and ${counted(files.length - 1, 'more file')}` : '';
  return `${isCut ? 'at least ' : ''}${counted(commits.length, 'commit')} changed ${lines}${quote(files[0]?.path ?? '')}${others}`;
}

export function driftEvidence({ commits }: SourceChanges): Evidence[] {
  return commits.slice(0, MAX_EVIDENCE).map(commitEvidence);
}

function knownCounts(): Map<string, number> {
  return new Map();
}

function countOf(references: readonly Reference[], keyOf: (reference: Reference) => unknown): number {
  return new Set(references.map(keyOf)).size;
}
