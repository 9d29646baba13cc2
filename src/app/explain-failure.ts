import { quote } from '../engine/finding.js';
import { statusOf } from '../github/errors.js';
import { messageOf, UsageError } from '../util/usage-error.js';

/**
 * Why a job failed, for whoever waits for it: a limit that the repository passed, or a refusal by GitHub. Any other
 * error's text stays in the log, as it may tell of the server.
 */
export function explainFailure(error: unknown, jobId: string): string {
  if (error instanceof UsageError) return error.message;
  const status = statusOf(error) ?? 0;
  const answer = status >= 400 && status < 500 ? `GitHub answered ${quote(messageOf(error))}. ` : '';
  return `${answer}Docsteward's log has the cause under job ${quote(jobId)}.`;
}
