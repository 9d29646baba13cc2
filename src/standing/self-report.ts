import { fieldText } from '../facts/front-matter/fields.js';
import { splitFrontMatter } from '../facts/front-matter/split.js';
import type { FrontMatterItem } from '../facts/types.js';
import { isEntryPoint, isPlan } from './names.js';
import type { Extraction } from './reader.js';
import type { Unjudged } from './sources.js';
import { generated, quoted, record, type Verdict } from './standing.js';

/** What a doc's body says of the doc itself. */
export interface SelfReport {
  /** A line such as `**Status:** Done` near its top. */
  readonly status?: FrontMatterItem;
  readonly openTasks?: number;
  readonly doneTasks?: number;
  /** What a notice at its top calls it. */
  readonly banner?: 'generated' | 'past';
  /** A file that the notice names. */
  readonly source?: string;
  /** Its title has a date, or its headings are those of a log of days or releases. */
  readonly isDated?: true;
  /** A line near its top gives the day that it was written, and none gives a later one. */
  readonly isSigned?: true;
}

const OPENING_LINES = 20;
const MIN_LOG_ENTRIES = 3;
const MIN_RELEASES = 5;
const STATUS_LINE =
  /^([\s>*_:|-]{0,8}(?:status|estado|statut|stato|статус|状态|狀態|状態|ステータス|상태)[*_]{0,2} ?[:：][^\p{L}\p{N}]{0,12})(.{1,100})$/iu;
const FINISHED =
  /^[^\p{L}]*(done|completed?|finished|implemented|shipped|closed|resolved|merged|cancell?ed|erledigt|abgeschlossen|terminée?|completad[oa]|conclu[ií]d[oa]|завершено|выполнено|已?完成|完了|완료)(?![\p{L}-])(?!.*\b(except|but|partly|partially|pending)\b)/iu;
const WITHDRAWN = /^\W*(archived|superseded|obsolete|historical|rejected|abandoned|withdrawn)\b/i;
const UNDER_WAY = /^\W*(active|current|living|in[-_ ]?progress|ongoing|wip|doing|started|underway)\b/i;
const TASK = /^[ \t>]{0,40}(?:[-*+]|\d{1,9}[.)]) \[([ x])\]/gim;
const DATE = /\b20\d\d(-\d\d-\d\d\b| ?[年년] ?\d)|\b(\d\d? \p{L}{3,10}\.?|\p{L}{3,10}\.? \d\d?,) 20\d\d\b/u;
const WRITTEN_ON =
  /^[\s>*_|-]{0,8}(date|created|generated|datum|fecha|data|дата|日期|日付|作成日|날짜)[*_]{0,2} ?[:：]/iu;
const PROPOSED = /^[^\p{L}]*(draft|proposed|proposal|planned|ready for|approved|accepted)\b/iu;
const REPORT_TITLE = /\b(audit|report|review|assessment|analysis|snapshot|hand-?off)\b/i;
const THIS_DOC = '\\bthis (file|doc|document|documentation|page|readme|guide|plan|spec|design|proposal)';
const SAYS_GENERATED = new RegExp(
  [
    `${THIS_DOC} (is|was|has been) (auto-?|automatically |machine-)?generated\\b(?! (with|using|by) (ai|claude|chatgpt|copilot))`,
    '\\b(auto-?|automatically )generated (file|document|page)\\b',
    `\\b(do not|don't) (edit|modify|change) ${THIS_DOC}\\b`,
    // A comment may mark one generated part, such as a table of contents.
    '^(?!.*\\b(start|begin|toc|section|table|below)\\b)\\W*(<!--|/\\*|#|\\.\\.|//).*(@generated|generated\\b.*\\bdo not (edit|modify)|do not (edit|modify)\\b.*generated)',
  ].join('|'),
  'im',
);
const PAST = '(historical|archived|superseded|obsolete|no longer (maintained|updated|current|accurate))';
const SAYS_PAST = new RegExp(
  `${THIS_DOC} (is|was|has been)( \\w+){0,3} ${PAST}|\\b(kept|retained|preserved)( \\w+)? (as|for) (an? )?histor|^\\s*[>*_][^\\p{L}]*${PAST}( (doc\\w*|note|record|context))?([*_]*[.:!—]| by\\b)`,
  'imu',
);

export const SELF_REPORT: Extraction<SelfReport> = {
  name: 'self-report',
  readsMarkdown: true,
  extract(text) {
    const start = splitFrontMatter(text)?.end ?? 0;
    const front = text.slice(0, start);
    const lines = text
      .slice(start)
      .split('\n', OPENING_LINES)
      .map((line) => line.slice(0, 400));
    // Below a second-level heading, a status or a notice is that of one part.
    const opening = lines.slice(
      0,
      [...lines, '##'].findIndex((line) => line.startsWith('##')),
    );
    const boxes = tasksIn(text);
    const openTasks = boxes.filter((box) => box === 'open').length;
    return {
      status: statusIn(opening, front.split('\n').length),
      ...(boxes.length > 0 && { openTasks, doneTasks: boxes.length - openTasks }),
      ...bannerIn([...(front.match(/^#.{0,400}/gm) ?? []), ...opening]),
      ...(isDated(text, opening) && { isDated: true }),
      ...(isSigned(opening) && { isSigned: true }),
    };
  },
};

export function tasksIn(text: string): ('open' | 'done')[] {
  return [...text.matchAll(TASK)].map(([, mark]) => (mark === ' ' ? 'open' : 'done'));
}

function statusIn(opening: readonly string[], firstLine: number): FrontMatterItem | undefined {
  for (const [index, line] of opening.entries()) {
    const [, label, rest] = STATUS_LINE.exec(line) ?? [];
    const written = rest?.replace(/[*_`.\s]+$/, '');
    if (label && written) {
      return { line: firstLine + index, column: label.length + 1, text: written.replace(/[*`]/g, ''), written };
    }
  }
  return undefined;
}

function bannerIn(opening: readonly string[]): Pick<SelfReport, 'banner' | 'source'> {
  const text = opening.join('\n');
  const at = text.search(SAYS_GENERATED);
  if (at < 0) return SAYS_PAST.test(text) ? { banner: 'past' } : {};
  return { banner: 'generated', source: /[\w-][\w./-]{0,200}\.[a-z]\w{0,8}\b/i.exec(text.slice(at, at + 300))?.[0] };
}

function isDated(text: string, opening: readonly string[]): boolean {
  const title = opening.find((line) => line.startsWith('# ')) ?? '';
  const isDay = (line: string): boolean => DATE.test(line) && !/updated|reviewed/i.test(line);
  if (isDay(title) || (REPORT_TITLE.test(title) && opening.some(isDay))) return true;
  const headings = text.match(/^#{1,6} .{0,200}/gm) ?? [];
  return headings.filter(isDay).length >= MIN_LOG_ENTRIES || goesReleaseByRelease(headings);
}

function isSigned(opening: readonly string[]): boolean {
  const days = opening.filter((line) => DATE.test(line));
  return days.length > 0 && days.every((line) => WRITTEN_ON.test(line));
}

/** Nearly all its chapters are named for a version. A number that opens a heading may only count sections. */
function goesReleaseByRelease(headings: readonly string[]): boolean {
  const chapters = headings.filter((line) => line.startsWith('## '));
  const releases = chapters.filter((line) => /^## (\D.*)?[ v[]\d+\.\d/.test(line));
  return releases.length >= MIN_RELEASES && releases.length >= chapters.length * 0.8;
}

/** As in `SEARCH_PLAN_active.md`. */
export function statusInName(path: string): string | undefined {
  return /[^/][-_.](active|completed?|done)\.\w+$/i.exec(path)?.[1];
}

export function statusOf({ path, facts, report }: Unjudged): string | undefined {
  return fieldText(facts, 'status') ?? report?.status?.text ?? (isPlan(path, facts) ? statusInName(path) : undefined);
}

export function isFinished(status: string | undefined): boolean {
  return FINISHED.test(status ?? '');
}

export function isProposed(status: string | undefined): boolean {
  return PROPOSED.test(status ?? '');
}

export function isUnderWay(status: string | undefined): boolean {
  return UNDER_WAY.test(status ?? '');
}

export function saysItIsGenerated({ facts, report }: Unjudged): Verdict | undefined {
  const isMarked = ['generated', 'autogenerated'].some((key) => fieldText(facts, key) === 'true');
  return isMarked || report?.banner === 'generated' ? generated('It says that a program writes it.') : undefined;
}

export function saysItIsPast(doc: Unjudged): Verdict | undefined {
  if (/^(true|yes)$/i.test(fieldText(doc.facts, 'archived') ?? '')) return record('Its front matter says `archived`.');
  const status = statusOf(doc) ?? '';
  const isOwn = fieldText(doc.facts, 'status') !== undefined || isPlan(doc.path, doc.facts);
  if ((WITHDRAWN.test(status) && (isOwn || !isEntryPoint(doc.path))) || (isOwn && isFinished(status))) {
    return record(`Its status is ${quoted(status)}.`);
  }
  return doc.report?.banner === 'past' ? record('A notice at its top says that it is history.') : undefined;
}
