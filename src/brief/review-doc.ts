import { findAbsent } from '../code/search.js';
import { type Doc, isInSection, type Section, sectionAt } from '../engine/doc.js';
import type { Finding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { Reference } from '../engine/references.js';
import { isDistinctive, quotedName } from '../facts/claims/names.js';
import { lastVouched } from '../history/review.js';
import type { ChangedSource, Since } from '../history/source-changes.js';
import { callSitesIn } from '../rules/claims/commands/call-sites.js';
import { driftSince } from '../rules/staleness/drift.js';
import { changedNames } from '../rules/staleness/quoted-names.js';
import { canMakeStale } from '../rules/staleness/routine-files.js';
import { groupBy } from '../util/collections.js';
import { isGlob } from '../util/glob.js';
import { allReferences } from './references.js';
import { concerns, uncommittedChanges } from './uncommitted.js';
import { readWritingTimes, type Written } from './written.js';

export type SectionStatus = 'current' | 'outdated' | 'gone';

export interface SectionReview {
  readonly section: Section;
  readonly status: SectionStatus;
  readonly written: Written;
  readonly findings: readonly Finding[];
  /** The files, folders and globs that it points at. */
  readonly sources: readonly string[];
  /** What its code has done since, with the names in the changed lines that it quotes. */
  readonly changes: readonly { readonly file: ChangedSource; readonly names: readonly string[] }[];
  /** Set when it points at code whose history could not be read. */
  readonly isUnjudged: boolean;
}

export interface DocReview {
  readonly doc: Doc;
  readonly sections: readonly SectionReview[];
}

/** The code that a doc's sections answer for. A folder that is only mentioned is too wide to be that. */
export function codeReferences(project: Project, doc: Doc): Reference[] {
  return allReferences(project, doc).filter((reference) => {
    const { kind, path } = reference;
    if (kind === 'declared') return isGlob(path) || project.tree.has(path);
    return project.tree.get(path) !== undefined && canMakeStale(path, reference);
  });
}

/** Holds each section of a doc against the findings in it, and what its code has done since it was written. */
export async function reviewDoc(project: Project, doc: Doc, findings: readonly Finding[]): Promise<DocReview> {
  const references = doc.standing !== 'living' ? [] : codeReferences(project, doc);
  const [writtenOf, vouched] = await Promise.all([readWritingTimes(project, doc), lastVouched(project, doc)]);
  const review = vouched?.how === 'reviewed' ? vouched : undefined;
  const startOf = ({ line }: { line: number }): number => sectionAt(doc, line).startLine;
  const [referencesAt, findingsAt] = [groupBy(references, startOf), groupBy(findings, startOf)];
  const shared = references.filter(coversWholeDoc);
  const reviews = sectionsOf(doc).map(async (section): Promise<SectionReview> => {
    const written = writtenOf(section);
    const own = referencesAt.get(section.startLine) ?? [];
    const within = findingsAt.get(section.startLine) ?? [];
    // Sources in the front matter or the config are the whole doc's, so they date from its last edit.
    const start =
      own.some(coversWholeDoc) && written !== null ? vouched : written && { date: written.date, commit: written.sha };
    const since = start && review && Date.parse(review.date) > Date.parse(start.date) ? review : start;
    const { changes, isUnknown } = await changesFor(project, section, own, shared, since);
    const isGone = own.length === 0 && (await hasLostAll(project, doc, section, within));
    const isOutdated = within.length > 0 || changes.length > 0;
    const status = isGone ? 'gone' : isOutdated ? 'outdated' : 'current';
    return {
      section,
      status,
      written,
      findings: within,
      sources: [...new Set(own.map(({ path }) => path))],
      changes,
      isUnjudged: isUnknown && own.length > 0,
    };
  });
  return { doc, sections: await Promise.all(reviews) };
}

function sectionsOf(doc: Doc): Section[] {
  const { headings, frontMatter, links, codeSpans } = doc.facts;
  const first = headings[0]?.line ?? Number.POSITIVE_INFINITY;
  const hasOpening = headings.length === 0 || frontMatter || [...links, ...codeSpans].some(({ line }) => line < first);
  const starts = new Set([...(hasOpening || first > 2 ? [1] : []), ...headings.map(({ line }) => line)]);
  return [...starts].map((line) => sectionAt(doc, line));
}

function coversWholeDoc({ declaredIn }: Reference): boolean {
  return declaredIn === 'front-matter' || declaredIn === 'config';
}

/** A change to the whole doc's sources concerns a section when it touches a name that the section quotes. */
async function changesFor(
  project: Project,
  section: Section,
  own: readonly Reference[],
  shared: readonly Reference[],
  since: Since | null | undefined,
): Promise<{ changes: SectionReview['changes']; isUnknown: boolean }> {
  const doc = (own[0] ?? shared[0])?.doc;
  // A section with edits on disk is taken to be as new as the code there.
  if (!doc || since === null) return { changes: [], isUnknown: false };
  const watched = [...new Set([...own, ...shared])];
  const [drift, uncommitted] = await Promise.all([
    since && driftSince(project, watched, since),
    uncommittedChanges(project, watched),
  ]);
  const committed = drift?.files ?? [];
  const changes = [...committed, ...uncommitted.filter(({ path }) => !committed.some((file) => file.path === path))]
    .map((file) => ({ file, names: changedNames(doc, section, file.hunks) }))
    .filter(({ file, names }) => names.length > 0 || own.some((one) => concerns(one, file.path)));
  return { changes, isUnknown: !drift };
}

/** Whether a section has lost things that have no successor, and names nothing that is still there. */
async function hasLostAll(
  project: Project,
  doc: Doc,
  section: Section,
  findings: readonly Finding[],
): Promise<boolean> {
  const isLoss = ({ rule, suggestion, evidence }: Finding): boolean =>
    suggestion === undefined && (rule.startsWith('missing-') || (rule === 'broken-link' && evidence !== undefined));
  if (findings.length === 0 || !findings.every(isLoss)) return false;
  const isOther = (line: number, text: string): boolean =>
    isInSection(section, line) && !findings.some((finding) => finding.line === line && finding.target === text);
  if (callSitesIn(project, doc).some(({ excerpt }) => isOther(excerpt.line, excerpt.text))) return false;
  const spans = doc.facts.codeSpans.filter(({ line, text }) => isOther(line, text));
  const names = new Set(spans.flatMap(({ text }) => quotedName(text) ?? []).filter(isDistinctive));
  return (await findAbsent(project, names, [])).absent.size === names.size;
}
