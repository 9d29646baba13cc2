import type { RuleId } from '../config/rule-ids.js';
import { isOfThePast } from '../engine/by-standing.js';
import { counted, listed, quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { groupBy } from '../util/collections.js';
import { compareText, folderOf, joinPath, nameOf } from '../util/paths.js';
import type { AuditFinding } from './audit.js';
import { gravityOf } from './gravity.js';

/** One sitting's work. In its title, a repository's own words stand between backticks. */
export interface Priority {
  readonly title: string;
  readonly remedy: AuditFinding['remedy'];
  /** What it would clear, the most pressing first. */
  readonly findings: readonly AuditFinding[];
}

/** One broken link in a doc that nothing leads to falls just short of a job. */
const FLOOR = 0.5;
/** What is neither an error nor has a proved fix may be a false alarm, so more must be at stake. */
const FLOOR_IN_DOUBT = 1;
/** Notices, and names that are deprecated but still work, make no job however many there are. */
const LEAST_GRAVITY = 0.1;

type Findings = readonly [AuditFinding, ...AuditFinding[]];
type Phrase = (count: number, file: string) => string;

/** A way to tell that findings are one job. Each finding goes to the first that takes it. */
interface Grouping {
  keyOf(finding: AuditFinding, project: Project): string | undefined;
  /** Set when it must span several files. */
  readonly isShared?: true;
  titleOf(findings: Findings, key: string): string;
}

const mend =
  (noun: string, plural?: string): Phrase =>
  (count, file) =>
    `Mend ${counted(count, noun, plural)} in ${file}`;

const PHRASES: Readonly<Partial<Record<RuleId, Phrase>>> = {
  'broken-link': mend('broken link'),
  'broken-anchor': mend('link to a missing heading', 'links to missing headings'),
  'broken-symlink': (_, file) => `Mend the symlink ${file}`,
  'undefined-reference': mend('undefined link reference'),
  'dead-url': mend('dead outside link'),
  'missing-path': mend('path that is gone', 'paths that are gone'),
  'missing-command': mend('command that is gone', 'commands that are gone'),
  'missing-symbol': mend('name that left the code', 'names that left the code'),
  'missing-script': mend('call of a missing script', 'calls of missing scripts'),
  'missing-agent-reference': mend('broken agent reference'),
  'version-mismatch': mend('wrong version'),
  'shifted-lines': mend('link to lines that moved', 'links to lines that moved'),
  'incomplete-list': (count, file) => `Complete ${counted(count, 'list')} in ${file}`,
  'banned-pattern': (count, file) => `Replace ${counted(count, 'use')} of retired text in ${file}`,
  'outdated-index': (_, file) => `Bring the index ${file} up to date`,
  'doc-limit': (_, file) => `Bring ${file} within its limits`,
  'config-invalid': mend('fault'),
  'frontmatter-invalid': (_, file) => `Mend the front matter of ${file}`,
  'frontmatter-schema': (_, file) => `Mend the front matter of ${file}`,
  'stale-doc': (_, file) => `Read ${file} against its code`,
  'review-overdue': (_, file) => `Review ${file}`,
  'orphan-doc': (_, file) => `Link or archive ${file}`,
  'dead-doc': (_, file) => `Archive or rewrite ${file}`,
  'dormant-plan': (_, file) => `Update the status of ${file}`,
  'undocumented-code': (_, folder) => `Document ${folder}`,
  'missing-doc': (_, file) => `Write ${file}`,
  'context-budget': (_, file) => `Trim ${file}`,
  'old-todo': (count, file) => `Settle ${counted(count, 'old TODO')} in ${file}`,
  'stale-diagram': (_, file) => `Render ${file} again`,
};

const OUTRUN_BY_CODE: readonly RuleId[] = ['stale-doc', 'incomplete-list'];

const GROUPINGS: readonly Grouping[] = [
  {
    keyOf: ({ path }, project) => project.doc(path)?.source,
    titleOf: (findings, source) => `${fileTitle(findings, source)}, which generates ${placesOf(findings)}`,
  },
  {
    keyOf: ({ path }, project) => (project.doc(path)?.standing === 'generated' ? folderOf(path) : undefined),
    titleOf: (findings) => `Mend ${counted(findings.length, 'finding')} in what generates ${placesOf(findings)}`,
  },
  {
    keyOf: (finding) => (isReference(finding) ? commitOf(finding) : undefined),
    isShared: true,
    titleOf: sharedTitle,
  },
  { keyOf: (finding) => (isReference(finding) ? aimOf(finding) : undefined), isShared: true, titleOf: sharedTitle },
  {
    // A link that was copied from doc to doc is spelled alike, wherever it leads.
    keyOf: (finding) => (isReference(finding) ? /^(?:\.{0,2}\/)*([^#].*)/.exec(finding.target)?.[1] : undefined),
    isShared: true,
    titleOf: sharedTitle,
  },
  {
    keyOf: (finding) => (OUTRUN_BY_CODE.includes(finding.rule) ? commitOf(finding) : undefined),
    isShared: true,
    titleOf: (findings, commit) => `Bring ${placesOf(findings)} in line with commit ${commit.slice(0, 7)}`,
  },
  { keyOf: ({ path }) => path, titleOf: fileTitle },
];

/** The jobs that are worth doing, the most pressing first, as `findings` must be too. */
export function rankPriorities(project: Project, findings: readonly AuditFinding[]): Priority[] {
  const byRemedy = groupBy(
    findings.filter(({ path, remedy }) => remedy === 'fix' || !isOfThePast(project, path)),
    ({ remedy }) => remedy,
  );
  const [fixable = [], approvable = []] = [byRemedy.get('fix'), byRemedy.get('approval')];
  const priorities: Priority[] = [
    { title: `Apply the safe fixes for ${counted(fixable.length, 'finding')}`, remedy: 'fix', findings: fixable },
    { title: `Approve fixes for ${counted(approvable.length, 'finding')}`, remedy: 'approval', findings: approvable },
    ...jobsByHand(project, (byRemedy.get('person') ?? []).filter(isGrave)),
  ];
  return (
    priorities
      .filter((priority) => worthOf(priority.findings.filter(isGrave)) >= floorFor(priority))
      // A label costs nothing, so its findings count in full.
      .map((priority) => ({
        priority,
        worth: worthOf(priority.findings, priority.remedy === 'fix' ? () => 0.5 : undefined),
      }))
      .sort((left, right) => right.worth - left.worth || compareText(left.priority.title, right.priority.title))
      .map(({ priority }) => priority)
  );
}

function floorFor({ remedy, findings }: Priority): number {
  return remedy === 'fix' || findings.some(({ severity }) => severity === 'error') ? FLOOR : FLOOR_IN_DOUBT;
}

function isGrave(finding: AuditFinding): boolean {
  return gravityOf(finding) >= LEAST_GRAVITY;
}

/** By hand, each further finding is worth less than the one before: the job grows with it. */
function worthOf(findings: readonly AuditFinding[], costAt = (index: number): number => index + 1): number {
  return findings.reduce((sum, { urgency }, index) => sum + urgency / costAt(index), 0);
}

function jobsByHand(project: Project, findings: readonly AuditFinding[]): Priority[] {
  const left = new Set(findings);
  return GROUPINGS.flatMap(({ keyOf, isShared, titleOf }) =>
    [...groupBy(left, (finding) => keyOf(finding, project))].flatMap(([key, [first, ...rest]]): Priority[] => {
      if (key === undefined || !first || (isShared && rest.every(({ path }) => path === first.path))) return [];
      const same: Findings = [first, ...rest];
      for (const finding of same) left.delete(finding);
      return [{ title: titleOf(same, key), remedy: 'person', findings: same }];
    }),
  );
}

function isReference({ rule }: AuditFinding): boolean {
  return /^(broken|missing|banned|version)-/.test(rule) && rule !== 'missing-doc';
}

function commitOf({ evidence }: AuditFinding): string | undefined {
  return evidence?.find(({ commit }) => commit)?.commit;
}

/** Where a relative link leads, so that two ways to one lost page are one cause. */
function aimOf({ rule, path, target }: AuditFinding): string | undefined {
  if (!rule.startsWith('broken-')) return undefined;
  return target.startsWith('#') ? path + target : joinPath(target.startsWith('/') ? '' : folderOf(path), target);
}

function sharedTitle(findings: Findings): string {
  const spellings = findings.map(({ target }) => target.replace(/^(\.{0,2}\/)+/, ''));
  const targets = [...groupBy(spellings, nameOf).values()].map(([first]) => first);
  const others = targets.length > 1 ? ` and ${counted(targets.length - 1, 'more reference')} with the same cause` : '';
  return `Replace ${quote(targets[0] ?? '')}${others} in ${counted(pathsOf(findings).length, 'file')}`;
}

function fileTitle(findings: Findings, path: string): string {
  const [{ rule }] = findings;
  const count = findings.filter((finding) => finding.rule === rule).length;
  const rest = findings.length > count ? `, and ${counted(findings.length - count, 'more finding')} there` : '';
  return (PHRASES[rule] ?? mend(`${quote(rule)} finding`))(count, quote(path)) + rest;
}

function placesOf(findings: Findings): string {
  return listed(pathsOf(findings).map(quote));
}

function pathsOf(findings: Findings): string[] {
  return [...new Set(findings.map(({ path }) => path))];
}
