import { z } from 'zod';
import { type CheckSubject, parseSubject } from '../../github/check-identity.js';
import { listCheckRuns, type PostedRun } from '../../github/check-runs.js';
import { type HiddenFormat, readHiddenBlock } from '../../report/markdown/hidden.js';
import type { JobContext } from '../feature.js';

/** One name for pull requests, pushes and merge groups, so that it can be a required check. */
export const CHECK_NAME = 'Docsteward';

const recordSchema = z.object({
  /** The state of the pull request that was judged. */
  asOf: z.number().optional(),
  /** Who said that the docs are still right, and the keys of the changes that they said it of. */
  confirmed: z.array(z.object({ by: z.string(), keys: z.array(z.string()) })),
});

export type RunRecord = z.infer<typeof recordSchema>;

export const RUN_RECORD: HiddenFormat<RunRecord> = { name: 'check', version: 1, schema: recordSchema };

export interface ShownRun extends PostedRun {
  readonly subject: CheckSubject;
  /** Only a run that reached a verdict has one. */
  readonly record?: RunRecord;
}

/** The check that a commit shows now. */
export async function findShownRun(context: JobContext, head: string): Promise<ShownRun | undefined> {
  for (const run of await listCheckRuns(context, CHECK_NAME, head)) {
    // Under Actions, a workflow's job can have the same name and app.
    const subject = parseSubject(run.externalId);
    if (subject) return { ...run, subject, record: readHiddenBlock(RUN_RECORD, run.summary) };
  }
  return undefined;
}
