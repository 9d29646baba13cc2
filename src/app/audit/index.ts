import { type Audit, auditProject } from '../../audit/audit.js';
import { withChoices } from '../../audit/choices.js';
import { beforeWeek } from '../../audit/trend.js';
import { isoWeekOf } from '../../audit/weeks.js';
import { openProject } from '../../engine/project.js';
import { ensureComment } from '../../github/comments.js';
import { AUDIT_LABEL, ensureLabels, removeLabel } from '../../github/labels.js';
import { hasWriteAccess } from '../../github/permissions.js';
import { listPullsFrom } from '../../github/pulls.js';
import { headline } from '../../report/audit/wording.js';
import { offeredIn } from '../../report/fix/pull-request.js';
import { paragraph, toMarkdown } from '../../report/markdown/blocks.js';
import { type Inline, message } from '../../report/markdown/inline.js';
import { UsageError } from '../../util/usage-error.js';
import { explainFailure } from '../explain-failure.js';
import type { Feature, JobContext } from '../feature.js';
import { automaticFixJob } from '../fix/jobs.js';
import { fixBranchFor } from '../fix/target.js';
import { linksAt } from '../web-links.js';
import { openCheckOutlet } from './check-outlet.js';
import { RECORD_ROOM } from './issue-body.js';
import { openIssueOutlet } from './issue-outlet.js';
import {
  AUDIT_JOB,
  type AuditRequest,
  auditRequestSchema,
  SCHEDULE_JOB,
  type ScheduleRequest,
  scheduleJob,
  scheduleRequestSchema,
} from './jobs.js';
import type { Outlet } from './outlet.js';
import { planAudit } from './plan.js';
import { dueJobs, dueTimes } from './schedule.js';
import { openSubject, type Subject } from './subject.js';

type LabelRequest = Extract<AuditRequest, { trigger: 'label' }>;

export const auditFeature: Feature = {
  plan: planAudit,
  tick: (repository, now) => [
    { ...scheduleJob(repository, { trigger: 'tick' }), onceKey: `${SCHEDULE_JOB}:${now.toISOString().slice(0, 10)}` },
  ],
  handlers: {
    [SCHEDULE_JOB]: { run: (payload, context) => schedule(context, scheduleRequestSchema.parse(payload)) },
    [AUDIT_JOB]: {
      run(payload, context) {
        const request = auditRequestSchema.parse(payload);
        return request.trigger === 'label' ? auditOnLabel(context, request) : auditWeekly(context, request);
      },
      async giveUp(payload, context, error) {
        const request = auditRequestSchema.parse(payload);
        if (request.trigger === 'label') await reportFailure(context, request, error);
      },
    },
  },
};

async function schedule(context: JobContext, { trigger }: ScheduleRequest): Promise<void> {
  const subject = await openSubject(context);
  if (trigger === 'install' && subject) await ensureLabels(context);
  const config = subject?.workspace.settings.config;
  if (!config || config.audit?.issue === 'off') return;
  for (const job of dueJobs(config, context.repository, context.now())) await context.enqueue(job);
}

async function auditWeekly(context: JobContext, { trigger }: AuditRequest): Promise<void> {
  const subject = await openSubject(context);
  const config = subject?.workspace.settings.config;
  if (!subject || !config || config.audit?.issue === 'off') return;
  const { now } = subject.workspace;
  const outlet = await openOutlet(context, subject);
  // The queue may have been lost, so only what is on GitHub shows whether this audit was done.
  const last = outlet.record?.trend.at(-1);
  const isDone = trigger === 'schedule' && last && new Date(last.at) >= dueTimes(config, context.repository, now).last;
  if (isDone) await outlet.tidy();
  else await outlet.post(await audit(context, subject, outlet), false);
  const week = isDone ? last.week : isoWeekOf(now, config.audit?.timezone);
  if (config.fix?.automatic) await context.enqueue(automaticFixJob(context.repository, week));
}

async function auditOnLabel(context: JobContext, request: LabelRequest): Promise<void> {
  if (!(await hasWriteAccess(context, request.by))) {
    return answer(context, request, 'Only someone with write access can ask for an audit.');
  }
  const subject = await openSubject(context);
  if (!subject) return answer(context, request, 'There is nothing to audit.');
  const outlet = await openOutlet(context, subject);
  try {
    const result = await audit(context, subject, outlet);
    await answer(context, request, [`Docs health: ${headline(result)}. `, await outlet.post(result, true)]);
  } catch (error) {
    // A limit that the repository has passed would stop every attempt.
    if (!(error instanceof UsageError)) throw error;
    await reportFailure(context, request, error);
  }
}

async function openOutlet(context: JobContext, { workspace, head, hasIssues }: Subject): Promise<Outlet> {
  const links = linksAt(context, head);
  const isRolling = workspace.settings.config.audit?.issue === 'rolling';
  return (hasIssues && (await openIssueOutlet(context, links, isRolling))) || openCheckOutlet(context, links);
}

async function audit(
  context: JobContext,
  { workspace, head }: Subject,
  { record, readChoices }: Outlet,
): Promise<Audit> {
  const { now, repository } = workspace;
  const project = await openProject(workspace, await repository.tree(head));
  const pulls = await listPullsFrom(context, fixBranchFor(undefined));
  const declined = new Set(
    pulls.flatMap(({ state, isOwn, body }) => (state === 'closed' && isOwn ? offeredIn(body) : [])),
  );
  const auditWith = (ticked: readonly string[]): Promise<Audit> => {
    const previous =
      record && beforeWeek(withChoices(record, ticked, now), isoWeekOf(now, project.config.audit?.timezone));
    return auditProject(project, { previous, declined, room: RECORD_ROOM });
  };
  const ticked = await readChoices();
  const result = await auditWith(ticked);
  // An audit takes a while, and a box that was ticked meanwhile is about to be written over.
  const tickedSince = await readChoices();
  return tickedSince.join() === ticked.join() ? result : auditWith(tickedSince);
}

async function answer(context: JobContext, { number }: LabelRequest, text: Inline): Promise<void> {
  await ensureComment(context, number, context.jobId, toMarkdown(paragraph(text)));
  await removeLabel(context, number, AUDIT_LABEL);
}

function reportFailure(context: JobContext, request: LabelRequest, error: unknown): Promise<void> {
  const cause = message(explainFailure(error, context.jobId));
  return answer(context, request, ['The audit could not be done. ', cause, ' Add the label again to retry.']);
}
