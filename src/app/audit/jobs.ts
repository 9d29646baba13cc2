import { z } from 'zod';
import type { JobRequest, RepositoryRef } from '../feature.js';

export const AUDIT_JOB = 'audit';
/** Reads the config, which a tick may not, and asks for the audits that it calls for. */
export const SCHEDULE_JOB = 'audit-schedule';

export const auditRequestSchema = z.discriminatedUnion('trigger', [
  /** The configured time has come, unless the config has changed since. */
  z.object({ trigger: z.literal('schedule') }),
  /** The weekly audit, at a time that someone else keeps. */
  z.object({ trigger: z.literal('timer') }),
  z.object({ trigger: z.literal('label'), number: z.number(), by: z.string() }),
]);

export const scheduleRequestSchema = z.object({ trigger: z.enum(['install', 'tick']) });

export type ScheduleRequest = z.output<typeof scheduleRequestSchema>;
export type AuditRequest = z.output<typeof auditRequestSchema>;

export function auditJob(repository: RepositoryRef, payload: AuditRequest): JobRequest {
  return { kind: AUDIT_JOB, repository, payload, priority: 'background', lane: AUDIT_JOB };
}

/** The weekly audit, now: for a workflow, whose own cron is the schedule. */
export function weeklyAuditJob(repository: RepositoryRef): JobRequest {
  return auditJob(repository, { trigger: 'timer' });
}

export function scheduleJob(repository: RepositoryRef, payload: ScheduleRequest): JobRequest {
  return { kind: SCHEDULE_JOB, repository, payload, priority: 'background', lane: AUDIT_JOB };
}
