import type { DocReview, SectionReview } from '../../brief/review-doc.js';
import { type Finding, publicFinding } from '../../engine/finding.js';
import { dayOf } from '../../history/days.js';
import type { Commit } from '../../repo/repository.js';
import { shorten } from '../printable.js';
import { diffOf } from './diff.js';

/** What one section needs, as data. */
export interface SectionOrder {
  readonly section: string;
  readonly line: number;
  /** `add` when all that happened is that its sources gained files. */
  readonly action: 'keep' | 'update' | 'add' | 'remove';
  /** False when it points at no code, or history could not be read. `keep` then says only that nothing was found. */
  readonly isJudged: boolean;
  readonly written?: string;
  readonly sources: readonly string[];
  readonly findings: readonly Finding[];
  readonly changes: readonly {
    readonly path: string;
    readonly status: string;
    readonly names: readonly string[];
    /** Empty for edits that are not committed. */
    readonly commits: readonly string[];
    readonly diff?: string;
  }[];
}

const MAX_DIFFS = 3;
const MAX_COMMITS = 5;
const MAX_SUBJECT_LENGTH = 120;

export function sectionOrders({ sections }: DocReview): SectionOrder[] {
  return sections.map((review) => ({
    section: review.section.heading?.text ?? '',
    line: review.section.startLine,
    action: actionOf(review),
    isJudged: review.status !== 'current' || (review.sources.length > 0 && !review.isUnjudged),
    written: review.written ? describeCommit(review.written) : undefined,
    sources: review.sources,
    findings: review.findings.map(publicFinding),
    changes: review.changes.map((change, index) => ({
      path: change.file.path,
      status: change.file.status,
      names: change.names,
      commits: change.file.commits.slice(0, MAX_COMMITS).map(describeCommit),
      diff: index < MAX_DIFFS ? diffOf(change) : undefined,
    })),
  }));
}

function actionOf({ status, findings, changes }: SectionReview): SectionOrder['action'] {
  if (status !== 'outdated') return status === 'gone' ? 'remove' : 'keep';
  return findings.length === 0 && changes.every(({ file }) => file.status === 'added') ? 'add' : 'update';
}

function describeCommit(commit: Commit): string {
  return `${commit.sha.slice(0, 10)} ${dayOf(commit)} ${shorten(commit.subject, MAX_SUBJECT_LENGTH)}`;
}
