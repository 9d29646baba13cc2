import { paragraph, toMarkdown } from '../../report/markdown/blocks.js';
import { message } from '../../report/markdown/inline.js';
import { explainFailure } from '../explain-failure.js';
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

export function couldNotCheck(error: unknown, jobId: string): Verdict {
  const summary = toMarkdown(
    paragraph('The docs were not checked. ', message(explainFailure(error, jobId))),
    paragraph('To try again, press "Re-run" on this check, or push a commit.'),
  );
  return { conclusion: 'neutral', title: 'Could not check the docs', summary, findings: [] };
}
