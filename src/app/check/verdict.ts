import type { Outcome } from '../../engine/check.js';
import { counted, type Finding, type LiveFinding, quote } from '../../engine/finding.js';
import { FIX_BUTTON, STILL_RIGHT_BUTTON } from '../../github/check-identity.js';
import type { Annotation, Button, Conclusion } from '../../github/check-runs.js';
import { withoutMentions } from '../../report/check/mentions.js';
import { checkSummary, checkTitle } from '../../report/check/summary.js';
import { countOf, gravestFirst } from '../../report/counts.js';
import { hiddenBlock } from '../../report/markdown/hidden.js';
import { describeFinding } from '../../report/plain-text.js';
import { shorten } from '../../report/printable.js';
import { shortSha } from '../../report/web-links.js';
import { RULES } from '../../rules/index.js';
import type { JobContext } from '../feature.js';
import { linksAt } from '../web-links.js';
import { type Confirmed, canBeConfirmed } from './confirmations.js';
import { RUN_RECORD } from './shown-run.js';
import type { Target } from './target.js';

/** All that a check says, wherever it is then shown. */
export interface Verdict {
  readonly conclusion: Conclusion;
  readonly title: string;
  /** Markdown. */
  readonly summary: string;
  readonly findings: readonly Finding[];
  readonly annotations?: readonly Annotation[];
  readonly buttons?: readonly Button[];
}

/** Ten requests. */
const MAX_ANNOTATIONS = 500;
/** Within GitHub's 64 KB at three bytes a character. */
const MAX_ANNOTATION_LENGTH = 20_000;
/** A repair may cost requests to work out. */
const MAX_REPAIRS_TRIED = 20;

const NOUNS = { pull: 'pull request', push: 'push', 'merge-group': 'merge group' } as const;

const FIX: Button = { identifier: FIX_BUTTON, label: 'Fix', description: 'Propose the fixes that can be proved' };
const STILL_RIGHT: Button = {
  identifier: STILL_RIGHT_BUTTON,
  label: 'Docs still right',
  description: 'Clear the stale-doc findings',
};

export async function toVerdict(
  context: JobContext,
  target: Target,
  outcome: Outcome,
  confirmed: Confirmed,
  hasButtons: boolean,
): Promise<Verdict> {
  const findings = withoutMentions(confirmed.findings);
  const buttons = hasButtons ? await buttonsFor(target, findings) : [];
  const annotated = gravestFirst(findings).filter(({ path }) => outcome.project.tree.get(path));
  const notes = [
    buttons.includes(FIX) && 'Press "Fix" to get the repairs that can be proved.',
    buttons.includes(STILL_RIGHT) &&
      'If the docs need no edit, press "Docs still right". That holds until these files change again.',
    confirmed.clearedCount > 0 && confirmationNote(confirmed),
    annotated.length > MAX_ANNOTATIONS &&
      `Only the ${MAX_ANNOTATIONS} gravest findings have annotations. ${listingCommand(target, outcome)} lists all.`,
  ].filter((note) => note !== false);
  const links = linksAt(context, target.head);
  const report = { outcome: { ...outcome, findings }, rules: RULES, links, noun: NOUNS[target.subject.kind], notes };
  return {
    conclusion: countOf(findings, 'error') > 0 ? 'failure' : countOf(findings, 'warning') > 0 ? 'neutral' : 'success',
    title: checkTitle(findings),
    summary: checkSummary(report, hiddenBlock(RUN_RECORD, { asOf: target.asOf, confirmed: confirmed.record })),
    findings,
    annotations: annotated.slice(0, MAX_ANNOTATIONS).map(toAnnotation),
    buttons,
  };
}

async function buttonsFor({ subject }: Target, findings: readonly LiveFinding[]): Promise<Button[]> {
  const candidates = subject.kind === 'pull' ? gravestFirst(findings).filter(({ repair }) => repair) : [];
  const repairs = await Promise.all(candidates.slice(0, MAX_REPAIRS_TRIED).map(({ repair }) => repair?.()));
  return [
    ...(repairs.some((repair) => repair && !repair.needsApproval) ? [FIX] : []),
    ...(findings.some(canBeConfirmed) ? [STILL_RIGHT] : []),
  ];
}

function confirmationNote({ record, clearedCount }: Confirmed): string {
  const people = record.map(({ by }) => quote(by)).join(', ');
  return `${people} confirmed that the docs are still right, which cleared ${counted(clearedCount, 'finding')}.`;
}

function listingCommand({ head }: Target, { change }: Outcome): string {
  return quote(`docsteward check --base ${shortSha(change?.baseTree.commit ?? '')} --head ${shortSha(head)}`);
}

function toAnnotation(finding: Finding): Annotation {
  const { path, line, column, severity, rule } = finding;
  return {
    path,
    start_line: line,
    end_line: line,
    start_column: column,
    end_column: column,
    annotation_level: severity === 'error' ? 'failure' : severity,
    title: rule,
    message: shorten(describeFinding(finding, RULES), MAX_ANNOTATION_LENGTH),
  };
}
