import { z } from 'zod';
import type { PullCommits } from '../../github/pulls.js';
import type { JobRequest, RepositoryRef } from '../feature.js';

export const CHECK_JOB = 'check';

const common = { head: z.string(), defaultBranch: z.string().optional() };

/** A check job's payload. It is stored, so a field that is added later must be optional. */
export const checkRequestSchema = z.discriminatedUnion('trigger', [
  z.object({
    ...common,
    trigger: z.literal('pull'),
    number: z.number(),
    base: z.string(),
    /** When the pull request last changed, in milliseconds. It puts events in order. */
    asOf: z.number(),
    previousHead: z.string().optional(),
  }),
  z.object({
    ...common,
    trigger: z.literal('push'),
    branch: z.string(),
    previousHead: z.string().optional(),
    isForced: z.boolean(),
    mayHoldMerge: z.boolean(),
  }),
  z.object({ ...common, trigger: z.literal('merge-group'), base: z.string() }),
  z.object({
    ...common,
    trigger: z.literal('rerun'),
    /** What to judge if the commit has no run that says. */
    externalId: z.string(),
    /** Set when "Docs still right" was pressed. */
    confirmation: z.object({ runId: z.number(), by: z.string() }).optional(),
  }),
]);

export type CheckRequest = z.infer<typeof checkRequestSchema>;

export type RequestOf<Trigger> = Extract<CheckRequest, { trigger: Trigger }>;

export function checkJob(repository: RepositoryRef, request: CheckRequest): JobRequest {
  return {
    kind: CHECK_JOB,
    repository,
    payload: request,
    priority: 'interactive',
    // A push and a pull request share the commit's one run, so they must take turns.
    lane: `check:${request.head}`,
    ...(request.trigger === 'pull' && { supersedes: { key: `check:pull:${request.number}`, order: request.asOf } }),
  };
}

export function requestForPull({ number, headSha, baseSha, updatedAt }: PullCommits): RequestOf<'pull'> {
  return { trigger: 'pull', number, head: headSha, base: baseSha, asOf: updatedAt };
}
