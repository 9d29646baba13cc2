import type { Outcome } from '../../engine/check.js';
import { counted, type Finding } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';
import { groupBy } from '../../util/collections.js';
import { coverageOf, gravestFirst, severityCounts } from '../counts.js';
import { type Blocks, details, heading, item, list, paragraph } from '../markdown/blocks.js';
import { evidenceText, fileLink, findingText } from '../markdown/findings.js';
import { fitMarkdown } from '../markdown/fit.js';
import { code, joined, message, strong } from '../markdown/inline.js';
import { furtherEvidence } from '../plain-text.js';
import { messageParts } from '../printable.js';
import type { WebLinks } from '../web-links.js';
import { relatedDocs } from './related-docs.js';

export interface CheckReport {
  readonly outcome: Outcome;
  readonly rules: readonly Rule[];
  readonly links: WebLinks;
  /** What was checked, such as "pull request". */
  readonly noun: string;
  /** Sentences to stand below the findings. */
  readonly notes: readonly string[];
}

const MAX_EVIDENCE = 5;
const MAX_SKIPPED = 10;

export function checkTitle(findings: readonly Finding[]): string {
  const files = new Set(findings.map(({ path }) => path)).size;
  return findings.length === 0 ? 'No findings' : `${severityCounts(findings)} in ${counted(files, 'file')}`;
}

/** `hidden` stands first, where no cut reaches it. */
export function checkSummary(report: CheckReport, hidden?: Blocks): string {
  const { outcome, links, noun, notes } = report;
  const findings = gravestFirst(outcome.findings);
  const related = relatedDocs(outcome, links);
  return fitMarkdown(findings.length + related.count, (shown) => [
    hidden,
    findings.length === 0 && paragraph(`This ${noun} breaks nothing in the docs.`),
    [...groupBy(findings.slice(0, shown), ({ path }) => path)].map(([path, own]) => fileSection(report, path, own)),
    shown < findings.length &&
      paragraph(strong(`${counted(findings.length - shown, 'more finding')} did not fit here.`)),
    adviceSection(report),
    notes.map((note) => paragraph(message(note))),
    related.blocks(Math.max(shown - findings.length, 0)),
    paragraph(coverageOf(outcome)),
    skippedSection(outcome),
  ]);
}

function fileSection({ outcome, links, noun }: CheckReport, path: string, findings: readonly Finding[]): Blocks {
  // The owner's shared config lies in another repository.
  const ownLinks = outcome.project.tree.get(path) && links;
  const items = findings.map((finding) => {
    const { line, severity, rule } = finding;
    const evidence = furtherEvidence(finding);
    const reasons = evidence
      .slice(0, MAX_EVIDENCE)
      .map((one) => item(evidenceText(links, { ...one, message: naming(noun, one.message) })));
    if (evidence.length > MAX_EVIDENCE) reasons.push(item(`And ${evidence.length - MAX_EVIDENCE} more.`));
    const label = joined([fileLink(ownLinks, { path, line }, `Line ${line}`), strong(severity), code(rule)], ' · ');
    return item(
      [label, ': ', findingText({ ...finding, message: naming(noun, finding.message) }, links)],
      list(reasons),
    );
  });
  return [heading(3, fileLink(ownLinks, { path })), list(items)];
}

/** Rules say "this change", as they do not know what kind of change it is. */
function naming(noun: string, text: string): string {
  return messageParts(text)
    .map((part) => (part.isQuoted ? `\`${part.text}\`` : part.text.replace(/\b(this) change\b/gi, `$1 ${noun}`)))
    .join('');
}

function adviceSection({ outcome, rules }: CheckReport): Blocks {
  const found = new Set(outcome.findings.map(({ rule }) => rule));
  const advice = rules
    .filter(({ id }) => found.has(id))
    .map(({ id, advice }) => item([code(id), ': ', message(advice)]));
  return advice.length > 0 && [heading(3, 'What to do'), list(advice)];
}

function skippedSection({ skipped }: Outcome): Blocks {
  const items = skipped.slice(0, MAX_SKIPPED).map(({ path, reason }) => item([code(path), ': ', message(reason)]));
  if (skipped.length > MAX_SKIPPED) items.push(item(`And ${skipped.length - MAX_SKIPPED} more.`));
  return items.length > 0 && details('Skipped files', list(items));
}
