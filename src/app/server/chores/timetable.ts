import type { NewJob } from '../../../jobs/job.js';
import { choreJob } from './chore.js';

const TIMETABLE = [
  { kind: 'schedule', everyMs: 3_600_000, priority: 'background' },
  { kind: 'find-failed-deliveries', everyMs: 300_000, priority: 'interactive' },
] as const;

/** Every worker asks for these all the time. Their keys let one through in each period. */
export function periodicChores(now: number): NewJob[] {
  return TIMETABLE.map(({ kind, everyMs, priority }) => {
    const period = Math.floor(now / everyMs);
    return choreJob(kind, {
      priority,
      onceKey: `${kind}/${period}`,
      supersedes: { key: kind, order: period * everyMs },
    });
  });
}

/** The same chores, whether or not this period has had them. They supersede the period's own. */
export function choresAtStart(now: number): NewJob[] {
  return TIMETABLE.map(({ kind, priority }) => choreJob(kind, { priority, supersedes: { key: kind, order: now } }));
}
