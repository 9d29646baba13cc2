import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { UsageError } from '../../util/usage-error.js';
import { weeklyAuditJob } from '../audit/jobs.js';
import { CHECK_JOB } from '../check/request.js';
import type { Feature, JobRequest } from '../feature.js';
import type { WorkflowRun } from './workflow-run.js';

/** The jobs that the App would run for the event behind a workflow run. */
export function planRun({ eventName, payload, repository }: WorkflowRun, features: readonly Feature[]): JobRequest[] {
  const plan = (name: string, changes: object = {}): JobRequest[] =>
    features.flatMap((feature) =>
      feature.plan({ id: '', name, payload: { ...payload, ...changes } } as EmitterWebhookEvent),
    );
  switch (eventName) {
    case 'pull_request': {
      const jobs = plan(eventName);
      // One of our labels is answered by a job of its own, which is not the one that is required.
      if (payload.action === 'labeled' && jobs.length > 0) return jobs;
      // The newest run of a job decides a required check, so not even one for a new title may pass without looking.
      return jobs.some(isCheck) ? jobs : [...plan(eventName, { action: 'reopened' }).filter(isCheck), ...jobs];
    }
    case 'pull_request_target':
      return plan('pull_request');
    case 'merge_group':
    case 'push':
    case 'issues':
      return plan(eventName);
    case 'schedule':
    case 'workflow_dispatch':
      return [weeklyAuditJob(repository)];
    default:
      throw new UsageError(
        `Docsteward has nothing to do on ${eventName}. Run it on pull_request, pull_request_target, merge_group, push, issues, schedule or workflow_dispatch.`,
      );
  }
}

export function isCheck({ kind }: Pick<JobRequest, 'kind'>): boolean {
  return kind === CHECK_JOB;
}

/** Whether GitHub, by default, gives this run a read-only token whatever the workflow asks for. */
export function isForkWithoutWrite({ eventName, payload, repository }: WorkflowRun): boolean {
  const pull = payload.pull_request as { head?: { repo?: { id: number } | null } } | undefined;
  return eventName === 'pull_request' && pull?.head?.repo?.id !== repository.id;
}
