import type { Outcome } from '../../engine/check.js';
import { counted, type Finding } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';
import { groupBy } from '../../util/collections.js';
import { coverageOf, gravestFirst, severityCounts } from '../counts.js';
import { evidenceLine, furtherEvidence, suggestionLine } from '../plain-text.js';
import { printable } from '../printable.js';
import { excerptOf } from './source-line.js';
import { type Colors, severityColor, styledMessage } from './style.js';

export interface TerminalOptions {
  readonly rules: readonly Rule[];
  readonly colors: Colors;
  /** The screen's width. */
  readonly columns?: number;
  /** Sentences to add to the last lines. */
  readonly notes: readonly string[];
}

const DEFAULT_COLUMNS = 120;
const NARROWEST_EXCERPT = 60;
const MAX_SKIPPED = 10;

export async function describeCheck(outcome: Outcome, options: TerminalOptions): Promise<string> {
  const files = [...groupBy(outcome.findings, ({ path }) => path)].map(async ([path, findings]) => {
    const lines = (await outcome.project.snapshot.text(path))?.split('\n');
    // A symlink's own line is its target, not the text of what it leads to.
    const isLink = outcome.project.snapshot.symlinks.has(path);
    return findings.map((finding) => findingLines(finding, isLink ? undefined : lines?.[finding.line - 1], options));
  });
  const blocks = [...(await Promise.all(files)).flat(), adviceLines(outcome, options), closingLines(outcome, options)];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function findingLines(finding: Finding, source: string | undefined, options: TerminalOptions): string[] {
  const { path, line, column, severity, rule, message } = finding;
  const suggestion = suggestionLine(finding);
  const { colors } = options;
  const place = colors.bold(`${pathAtLineStart(path)}:${line}:${column}`);
  return [
    `${place} ${severityColor(colors, severity)(severity)} ${colors.dim(rule)} ${styledMessage(colors, message)}`,
    ...(source?.trim() ? sourceLines(finding, source, options) : []),
    ...furtherEvidence(finding).map((one) => `  - ${styledMessage(colors, evidenceLine(one))}`),
    ...(suggestion === undefined ? [] : [`  ${styledMessage(colors, suggestion)}`]),
  ];
}

function sourceLines(finding: Finding, source: string, { colors, columns }: TerminalOptions): string[] {
  const number = `  ${finding.line}`;
  const width = Math.max((columns || DEFAULT_COLUMNS) - number.length - 5, NARROWEST_EXCERPT);
  const { text, indent, length } = excerptOf(source, finding, width);
  const carets = severityColor(colors, finding.severity)('^'.repeat(length));
  return [
    `${colors.dim(`${number} |`)} ${text}`,
    `${colors.dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(indent)}${carets}`,
  ];
}

function adviceLines({ findings }: Outcome, { rules, colors }: TerminalOptions): string[] {
  const byRule = groupBy(findings, ({ rule }) => rule);
  return rules
    .filter(({ id }) => byRule.has(id))
    .map(({ id, advice }) => `${colors.bold(id)} (${byRule.get(id)?.length}): ${styledMessage(colors, advice)}`);
}

function closingLines(outcome: Outcome, { colors, notes }: TerminalOptions): string[] {
  const { findings, skipped } = outcome;
  const [gravest] = gravestFirst(findings);
  const paint = gravest ? severityColor(colors, gravest.severity) : colors.green;
  const skips = skipped.slice(0, MAX_SKIPPED).map(({ path, reason }) => printable(`Skipped ${path}: ${reason}.`));
  if (skipped.length > MAX_SKIPPED) skips.push(`Skipped ${counted(skipped.length - MAX_SKIPPED, 'more file')}.`);
  return [
    ...skips.map(colors.dim),
    `${paint(colors.bold(`${severityCounts(findings) || 'No findings'}.`))} ${coverageOf(outcome)}`,
    ...notes.map((note) => styledMessage(colors, note)),
  ];
}

/** GitHub Actions obeys a line of a log that starts with two colons. */
function pathAtLineStart(path: string): string {
  return printable(/^\s*::/.test(path) ? `./${path}` : path);
}
