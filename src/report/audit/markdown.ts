import type { Audit } from '../../audit/audit.js';
import type { Priority } from '../../audit/priorities.js';
import { comparable, weekly } from '../../audit/trend.js';
import { type Blocks, codeBlock, heading, item, list, paragraph, table, toMarkdown } from '../markdown/blocks.js';
import { fileLink, findingText } from '../markdown/findings.js';
import { fitMarkdown } from '../markdown/fit.js';
import { type Inline, message, strong } from '../markdown/inline.js';
import { choiceSection, proposalSection } from './markdown-choices.js';
import { groupSections, type MarkdownOptions, ownerNames } from './markdown-groups.js';
import { findingCounts, headline, insightTexts, NOTHING_PRESSING, ownersOf, scopeText, scoreRows } from './wording.js';

const CHART_WEEKS = 12;

/** The audit as an issue's body, with as many findings as fit. */
export function auditMarkdown(audit: Audit, options: MarkdownOptions): string {
  const total = audit.findings.length + audit.plan.offers.length + audit.plan.verdicts.length;
  const notes = insightTexts(audit);
  const opening = [
    heading(2, `Docs health: ${headline(audit)}`),
    paragraph(findingCounts(audit)),
    audit.warnings.map((warning) => paragraph(strong('Warning:'), ' ', message(warning))),
    heading(3, 'Do first'),
    audit.priorities.length === 0 && paragraph(NOTHING_PRESSING),
    list(
      audit.priorities.map((priority) => item(priorityText(priority, options))),
      { ordered: true },
    ),
    proposalSection(audit, options),
    heading(3, 'Score'),
    scoreTable(audit),
    trendChart(audit),
    notes.length > 0 && heading(3, 'Insights'),
    list(notes.map((note) => item(message(note)))),
  ];
  const closing = [
    options.howToChoose !== undefined && choiceSection(audit, options.howToChoose),
    paragraph(message(scopeText(audit)), options.footer && [' ', options.footer]),
  ];
  const build = (shown: number): Blocks => [opening, groupSections(audit, shown, options), closing];
  return options.maxBytes === undefined ? toMarkdown(build(total)) : fitMarkdown(total, build, options.maxBytes);
}

function priorityText({ title, remedy, findings }: Priority, options: MarkdownOptions): Inline {
  const [first] = findings;
  const lead = [strong(message(title)), '. '];
  if (remedy !== 'person' || !first) return [lead, remedy === 'fix' ? options.howToFix : 'See "Needs approval" below.'];
  return [lead, fileLink(options.links, first), ': ', findingText(first), ownerNames(ownersOf(findings))];
}

function scoreTable(audit: Audit): Blocks {
  const cells = <Cell>(name: Cell, score: Cell, change: Cell, ...rest: Cell[]): Cell[] =>
    audit.since?.change ? [name, score, change, ...rest] : [name, score, ...rest];
  return table(
    cells('Part', 'Score', 'Change', 'Weight', 'Basis'),
    scoreRows(audit).map(({ name, score, change, weight, basis }) =>
      cells(name, String(score ?? '–'), change, weight, basis),
    ),
    cells(null, 'right', 'right', 'right', null),
  );
}

function trendChart({ record }: Audit): Blocks {
  const points = weekly(comparable(record.trend))
    .flatMap(({ week, score: { overall } }) => (overall === null ? [] : [{ week, overall }]))
    .slice(-CHART_WEEKS);
  if (points.length < 2) return undefined;
  const scores = points.map(({ overall }) => overall);
  const lines = [
    'xychart-beta',
    '  title "Docs health by week"',
    `  x-axis [${points.map(({ week }) => `"${week.slice(5)}"`).join(', ')}]`,
    `  y-axis "Score" ${Math.max(0, Math.floor((Math.min(...scores) - 5) / 10) * 10)} --> 100`,
    `  line [${scores.join(', ')}]`,
  ];
  return codeBlock('mermaid', lines.join('\n'));
}
