import type { Job, NewJob } from '../../../jobs/job.js';
import type { ServiceParts } from '../parts.js';

/** The service's own work. It goes through the queue, so it is retried, and one worker among many does it. */
export type Chore = (parts: ServiceParts, job: Job, signal: AbortSignal) => Promise<void>;

export type ChoreKind = 'schedule' | 'tick' | 'find-failed-deliveries' | 'redeliver' | 'forget';

export function choreJob(kind: ChoreKind, fields: Partial<NewJob> = {}): NewJob {
  return { kind, installationId: 0, payload: null, priority: 'background', lane: kind, ...fields };
}
