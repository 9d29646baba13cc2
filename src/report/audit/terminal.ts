import type { Audit, AuditFinding } from '../../audit/audit.js';
import type { Priority } from '../../audit/priorities.js';
import { comparable } from '../../audit/trend.js';
import { counted } from '../../engine/finding.js';
import type { Fix } from '../../fix/fix.js';
import { groupBy } from '../../util/collections.js';
import { evidenceLine, findingLine } from '../plain-text.js';
import { printable } from '../printable.js';
import { type Colors, severityColor, styledMessage } from '../terminal/style.js';
import { placeName } from '../web-links.js';
import {
  findingCounts,
  gradeOf,
  headline,
  insightTexts,
  localHint,
  NOTHING_PRESSING,
  ownersOf,
  resolvedText,
  scopeText,
  scoreRows,
  verdictText,
} from './wording.js';

const SHOWN_PER_RULE = 5;
const SHOWN_RESOLVED = 10;
const BAR_WIDTH = 20;
const TREND_POINTS = 12;

/** The audit for a terminal. `showsAll` lists every finding, with its evidence, in place of each rule's first few. */
export function describeAudit(audit: Audit, colors: Colors, showsAll: boolean): string {
  const text = (message: string): string => styledMessage(colors, message);
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ['', colors.bold(title), ...lines] : [];
  const byRemedy = groupBy(audit.findings, ({ remedy }) => remedy);
  const byRule = (findings: readonly AuditFinding[] = []): string[] =>
    [...groupBy(findings, ({ rule }) => rule).values()].flatMap((same) => ruleLines(same, colors, showsAll));
  const offerLine = ({ id, path, summary, proof }: Fix): string =>
    `  ${colors.dim(id)}  ${printable(path)}  ${text(`${summary}. ${proof}`)}`;
  const jobs = audit.priorities.flatMap((priority, index) => priorityLines(priority, index, colors));
  const notes = insightTexts(audit);
  const resolved = audit.since?.resolved ?? [];
  return `${[
    colors.bold(`Docs health: ${headline(audit)}`),
    '',
    ...scoreLines(audit, colors),
    ...audit.warnings.flatMap((warning) => ['', `${colors.yellow('Warning:')} ${text(warning)}`]),
    ...section('Do first', jobs.length > 0 ? jobs : [`  ${NOTHING_PRESSING}`]),
    ...section(
      'Insights',
      notes.map((note) => `  ${text(note)}`),
    ),
    ...section('Fixed by `docsteward fix --write`', byRule(byRemedy.get('fix'))),
    ...section('Needs approval: `docsteward fix --write --approve ID`', audit.plan.offers.map(offerLine)),
    ...section('Proposed rules: `docsteward fix --write --approve ID`', audit.proposals.map(offerLine)),
    ...section('Needs a person', byRule(byRemedy.get('person'))),
    ...section(
      'Finished work',
      audit.plan.verdicts.map((verdict) => `  ${text(verdictText(verdict))}`),
    ),
    ...section(
      'Resolved',
      resolved.slice(0, showsAll ? undefined : SHOWN_RESOLVED).map((one) => `  ${text(resolvedText(one))}`),
    ),
    '',
    findingCounts(audit),
    colors.dim(printable(scopeText(audit))),
  ].join('\n')}\n`;
}

function scoreLines(audit: Audit, colors: Colors): string[] {
  const rows = scoreRows(audit);
  const width = Math.max(...rows.map(({ name }) => name.length));
  const lines = rows.map(({ name, score, change, weight, basis }) => {
    const filled = Math.floor(((score ?? 0) * BAR_WIDTH) / 100);
    const paint = { good: colors.green, fair: colors.yellow, poor: colors.red }[gradeOf(score ?? 0)];
    const bar = paint('█'.repeat(filled)) + colors.dim('·'.repeat(BAR_WIDTH - filled));
    const figures = `${String(score ?? '–').padStart(3)}${audit.since?.change ? ` ${change.padEnd(3)}` : ''}`;
    return `  ${name.padEnd(width)}  ${figures}  ${bar}  ${colors.dim(`${weight.padStart(4)}  ${basis}`)}`;
  });
  const trend = comparable(audit.record.trend)
    .slice(-TREND_POINTS)
    .map(({ score }) => score.overall ?? '–');
  return trend.length > 1 ? [...lines, `  ${'Trend'.padEnd(width)}   ${trend.join(' → ')}`] : lines;
}

function priorityLines({ title, remedy, findings }: Priority, index: number, colors: Colors): string[] {
  const [first] = findings;
  const owners = remedy === 'person' ? ownersOf(findings) : [];
  const detail = remedy === 'person' ? first && `${placeName(first)}: ${first.message}` : localHint(remedy);
  return [
    `  ${index + 1}. ${styledMessage(colors, title)}${owners.length > 0 ? colors.dim(` (${printable(owners.join(', '))})`) : ''}`,
    `     ${colors.dim(printable(detail ?? ''))}`,
  ];
}

function ruleLines(findings: readonly AuditFinding[], colors: Colors, showsAll: boolean): string[] {
  const shown = showsAll ? findings : findings.slice(0, SHOWN_PER_RULE);
  const rule = findings[0]?.rule;
  const lines = shown.flatMap((finding) => {
    const { severity, evidence = [], isNew } = finding;
    const marks = `${severityColor(colors, severity)(severity)}${isNew ? colors.bold(' new') : ''}`;
    return [
      `    ${printable(placeName(finding))}  ${marks}  ${styledMessage(colors, findingLine(finding))}`,
      ...(showsAll ? evidence : []).map((one) => colors.dim(`      ${printable(evidenceLine(one))}`)),
    ];
  });
  const more = `    … and ${counted(findings.length - shown.length, 'more', 'more')}: see \`--only ${rule}\``;
  return [`  ${rule} (${findings.length})`, ...lines, ...(shown.length < findings.length ? [colors.dim(more)] : [])];
}
