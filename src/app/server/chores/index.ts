import type { Job } from '../../../jobs/job.js';
import type { ServiceParts } from '../parts.js';
import type { Chore, ChoreKind } from './chore.js';
import { forget } from './forget.js';
import { findFailedDeliveries, redeliver } from './redeliver.js';
import { schedule, tick } from './schedule.js';

const CHORES: Readonly<Record<ChoreKind, Chore>> = {
  schedule,
  tick,
  'find-failed-deliveries': findFailedDeliveries,
  redeliver,
  forget,
};

export async function runChore(parts: ServiceParts, job: Job, signal: AbortSignal): Promise<undefined> {
  if (!Object.hasOwn(CHORES, job.kind)) throw new Error(`This release has no job of the kind "${job.kind}"`);
  // A chore has no user to tell.
  if (!job.progress.isGivingUp) await CHORES[job.kind as ChoreKind](parts, job, signal);
}
