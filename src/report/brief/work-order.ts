import type { DocReview, SectionReview, SectionStatus } from '../../brief/review-doc.js';
import { counted } from '../../engine/finding.js';
import { dayOf } from '../../history/days.js';
import { summarize } from '../../history/source-changes.js';
import { type Blocks, codeBlock, heading, item, list, paragraph, table, toMarkdown } from '../markdown/blocks.js';
import { commitLink, evidenceText, findingText } from '../markdown/findings.js';
import { code, type Inline, joined } from '../markdown/inline.js';
import { diffOf } from './diff.js';

const TASKS: Readonly<Record<Exclude<SectionStatus, 'current'>, string>> = {
  outdated: 'Read it against the code, and rewrite what no longer holds.',
  gone: 'All that it names has left the repository. Remove it, or describe what took its place.',
};
const LIMIT =
  'Current means that nothing was found against a section. Only reading can tell whether its prose is true.';
const MAX_FILES = 5;
const MAX_COMMITS = 5;

/** One doc, with the changed lines of its code. */
export function docWorkOrder(review: DocReview): string {
  return toMarkdown(heading(1, 'Work order for ', code(review.doc.path)), docBlocks(review, true), paragraph(LIMIT));
}

/** Every doc that needs work, the neediest first. */
export function wholeWorkOrder(reviews: readonly DocReview[], docCount: number): string {
  const weightOf = ({ sections }: DocReview): number =>
    sections.reduce((sum, { findings, changes }) => sum + 5 * findings.length + changes.length, 0);
  const needy = reviews
    .filter((review) => weightOf(review) > 0)
    .sort((left, right) => weightOf(right) - weightOf(left));
  return toMarkdown(
    heading(1, 'Work order'),
    needy.length === 0
      ? paragraph(`No section is outdated or gone in ${counted(docCount, 'doc')}.`)
      : paragraph(
          `${needy.length} of ${counted(docCount, 'doc')} to work on. `,
          code('docsteward brief DOC'),
          ' adds the changed lines.',
        ),
    needy.map((review) => [heading(2, code(review.doc.path)), docBlocks(review, false)]),
  );
}

function docBlocks({ doc, sections }: DocReview, showsDiffs: boolean): Blocks {
  const rows = sections.map((review) => [
    titleOf(review),
    String(review.section.startLine),
    statusOf(review),
    writtenOn(review),
  ]);
  return [
    doc.standing === 'record' &&
      paragraph('This doc is a record of the past, so only its links are held against the repository.'),
    table(['Section', 'Line', 'Status', 'Written'], rows),
    sections.map((review) => sectionBlocks(review, showsDiffs)),
  ];
}

function sectionBlocks(review: SectionReview, showsDiffs: boolean): Blocks {
  const { status, section, findings, changes } = review;
  if (status === 'current') return undefined;
  const faults = findings.map((finding) =>
    item(
      [`Line ${finding.line}: `, findingText(finding)],
      list((finding.evidence ?? []).map((evidence) => item(evidenceText(undefined, evidence)))),
    ),
  );
  return [
    heading(showsDiffs ? 2 : 3, titleOf(review), ` (line ${section.startLine}): ${status}`),
    paragraph(TASKS[status]),
    list(faults),
    changes.slice(0, MAX_FILES).map((change) => changeBlocks(change, showsDiffs)),
    changes.length > MAX_FILES &&
      paragraph('Also changed: ', joined(changes.slice(MAX_FILES).map(({ file }) => code(file.path))), '.'),
  ];
}

function changeBlocks({ file, names }: SectionReview['changes'][number], showsDiffs: boolean): Blocks {
  const what =
    file.status === 'modified'
      ? `changed${file.hunks.length > 0 ? ` in ${counted(summarize([file], false).changedLines, 'line')}` : ''}`
      : `was ${file.status}`;
  const commits = file.commits.map((commit) =>
    item([commitLink(undefined, commit.sha), ` ${dayOf(commit)} ${commit.subject}`]),
  );
  const diff = showsDiffs ? diffOf({ file, names }) : '';
  return [
    paragraph(
      code(file.path),
      ` ${what} since then`,
      names.length > 0 && [', among them lines with ', joined(names.map(code))],
      ':',
    ),
    commits.length === 0 && list([item('not committed')]),
    list([...commits.slice(0, MAX_COMMITS), ...(commits.length > MAX_COMMITS ? [item('and earlier commits')] : [])]),
    diff !== '' && codeBlock('diff', diff),
  ];
}

function titleOf({ section }: SectionReview): string {
  return section.heading?.text || 'Top of the doc';
}

function statusOf({ status, isUnjudged }: SectionReview): string {
  return status === 'current' && isUnjudged ? 'current, as far as history goes' : status;
}

function writtenOn({ written }: SectionReview): Inline {
  return written
    ? [dayOf(written), ' ', commitLink(undefined, written.sha)]
    : written === null
      ? 'not committed'
      : 'unknown';
}
