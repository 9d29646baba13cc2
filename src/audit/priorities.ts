import type { RuleId } from '../config/rule-ids.js';
import { counted, quote } from '../engine/finding.js';
import { groupBy } from '../util/collections.js';
import type { PathMatcher } from '../util/glob.js';
import { compareText, folderOf } from '../util/paths.js';
import type { AuditFinding } from './audit.js';

/** One sitting's work. In its title, a repository's own words stand between backticks. */
export interface Priority {
  readonly title: string;
  readonly remedy: AuditFinding['remedy'];
  /** What it would clear, the most pressing first. */
  readonly findings: readonly AuditFinding[];
}

const MAX_PRIORITIES = 5;
/** In this many files, one wrong target is a job of its own. */
const SHARED_BY_FILES = 3;

type Title = (first: AuditFinding, all: readonly AuditFinding[]) => string;
type Phrase = (count: number, file: string) => string;

const mend =
  (noun: string, plural?: string): Phrase =>
  (count, file) =>
    `Mend ${counted(count, noun, plural)} in ${file}`;

const PHRASES: Readonly<Partial<Record<RuleId, Phrase>>> = {
  'broken-link': mend('broken link'),
  'broken-anchor': mend('link to a missing heading', 'links to missing headings'),
  'undefined-reference': mend('undefined link reference'),
  'dead-url': mend('dead outside link'),
  'missing-path': mend('path that is gone', 'paths that are gone'),
  'missing-command': mend('command that is gone', 'commands that are gone'),
  'missing-symbol': mend('name that left the code', 'names that left the code'),
  'missing-script': mend('call of a missing script', 'calls of missing scripts'),
  'missing-agent-reference': mend('broken agent reference'),
  'version-mismatch': mend('wrong version'),
  'shifted-lines': mend('link to lines that moved', 'links to lines that moved'),
  'frontmatter-invalid': (_, file) => `Mend the front matter of ${file}`,
  'frontmatter-schema': (_, file) => `Complete the front matter of ${file}`,
  'stale-doc': (_, file) => `Read ${file} against its code`,
  'review-overdue': (_, file) => `Review ${file}`,
  'dead-doc': (_, file) => `Archive or rewrite ${file}`,
  'dormant-plan': (_, file) => `Update the status of ${file}`,
  'undocumented-code': (_, folder) => `Document ${folder}`,
  'missing-doc': (_, file) => `Write ${file}`,
  'context-budget': (_, file) => `Trim ${file}`,
  'old-todo': (count, file) => `Settle ${counted(count, 'old TODO')} in ${file}`,
  'stale-diagram': (_, file) => `Render ${file} again`,
};

/** The few jobs that are most worth doing. `findings` has the most pressing first. */
export function rankPriorities(findings: readonly AuditFinding[], isRecord: PathMatcher): Priority[] {
  const byRemedy = groupBy(findings, ({ remedy }) => remedy);
  const [fixable = [], approvable = []] = [byRemedy.get('fix'), byRemedy.get('approval')];
  const priorities: Priority[] = [
    { title: `Apply the safe fixes for ${counted(fixable.length, 'finding')}`, remedy: 'fix', findings: fixable },
    { title: `Approve fixes for ${counted(approvable.length, 'finding')}`, remedy: 'approval', findings: approvable },
    ...jobsByHand(byRemedy.get('person') ?? [], isRecord),
  ];
  return priorities
    .filter((priority) => priority.findings.length > 0)
    .map((priority) => ({ priority, worth: worthOf(priority) }))
    .sort((left, right) => right.worth - left.worth || compareText(left.priority.title, right.priority.title))
    .slice(0, MAX_PRIORITIES)
    .map(({ priority }) => priority);
}

/** By hand, each further finding is worth less than the one before: the job grows with it. A label costs nothing. */
function worthOf({ remedy, findings }: Priority): number {
  return findings.reduce((sum, { urgency }, index) => sum + urgency / (remedy === 'fix' ? 0.5 : index + 1), 0);
}

function jobsByHand(findings: readonly AuditFinding[], isRecord: PathMatcher): Priority[] {
  const byTarget = groupBy(findings, ({ rule, target }) => `${rule}\0${target.replace(/^(\.{0,2}\/)+/, '')}`);
  const shared = [...byTarget.values()].filter((same) => isOneCause(same));
  const taken = new Set(shared.flat());
  const [inRecords, current] = partition(
    findings.filter((finding) => !taken.has(finding)),
    ({ path }) => isRecord(path),
  );
  const [orphans, others] = partition(current, ({ rule }) => rule === 'orphan-doc');
  const jobs = (some: readonly AuditFinding[], keyOf: (finding: AuditFinding) => string, titleOf: Title): Priority[] =>
    [...groupBy(some, keyOf).values()].map((same) => job(same, titleOf));
  return [
    ...shared.map((same) => job(same, sharedTitle)),
    ...jobs(orphans, ({ path }) => folderOf(path), orphanTitle),
    ...jobs(others, ({ path }) => path, fileTitle),
    // No single record is worth a sitting.
    ...jobs(inRecords, ({ rule }) => rule, fileTitle),
  ];
}

function partition<Value>(values: readonly Value[], isFirst: (value: Value) => boolean): [Value[], Value[]] {
  return [values.filter(isFirst), values.filter((value) => !isFirst(value))];
}

function isOneCause(same: readonly AuditFinding[]): boolean {
  const isReference = same.every(
    ({ rule, target }) => /^(broken|missing|banned)-/.test(rule) && !target.startsWith('#'),
  );
  return isReference && filesOf(same) >= SHARED_BY_FILES;
}

function job(findings: readonly AuditFinding[], titleOf: Title): Priority {
  return { title: findings[0] ? titleOf(findings[0], findings) : '', remedy: 'person', findings };
}

function sharedTitle({ target }: AuditFinding, all: readonly AuditFinding[]): string {
  return `Replace ${quote(target)} in ${counted(filesOf(all), 'file')}`;
}

function orphanTitle({ path }: AuditFinding, { length }: readonly AuditFinding[]): string {
  const place = folderOf(path) === '' ? 'at the root' : `in ${quote(folderOf(path))}`;
  return `Link or archive ${length === 1 ? quote(path) : `${length} unreachable docs ${place}`}`;
}

function fileTitle({ rule, path }: AuditFinding, all: readonly AuditFinding[]): string {
  const count = all.filter((finding) => finding.rule === rule).length;
  const rest = all.length > count ? `, and ${counted(all.length - count, 'more finding')} there` : '';
  const others = filesOf(all) > 1 ? ` and ${counted(filesOf(all) - 1, 'other file')}` : '';
  return (PHRASES[rule] ?? mend(`${rule} finding`))(count, quote(path) + others) + rest;
}

function filesOf(findings: readonly AuditFinding[]): number {
  return new Set(findings.map(({ path }) => path)).size;
}
