import { quote } from '../../engine/finding.js';
import { messageOf, UsageError } from '../../repo/usage-error.js';
import { paragraph, toMarkdown } from '../../report/markdown/blocks.js';
import { message } from '../../report/markdown/inline.js';
import type { NoChange } from './judge.js';
import type { Verdict } from './verdict.js';

const REASONS: Record<NoChange, string> = {
  'no-commits': 'This commit is already part of its base, so there is no change to check.',
  unrelated: 'This commit shares no history with its base, so there is no change to check.',
};

export function nothingToCheck(reason: NoChange): Verdict {
  return {
    conclusion: 'skipped',
    title: 'Nothing to compare',
    summary: toMarkdown(paragraph(REASONS[reason])),
    findings: [],
  };
}

/** Whether the repository is at fault, such as by a limit that it passed. */
export function isRefusal(error: unknown): boolean {
  return error instanceof UsageError;
}

/** Any other error's text stays in the log: it may tell of the server. */
export function couldNotCheck(error: unknown, jobId: string): Verdict {
  const cause = isRefusal(error)
    ? messageOf(error)
    : `The fault is not in this change. The App's operator can find it in the log under job ${quote(jobId)}.`;
  const summary = toMarkdown(
    paragraph('The docs were not checked. ', message(cause)),
    paragraph('To try again, press "Re-run" on this check, or push a commit.'),
  );
  return { conclusion: 'neutral', title: 'Could not check the docs', summary, findings: [] };
}
