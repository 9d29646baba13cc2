import type { Commit } from '../repo/repository.js';

export const DAY_MS: number = 86_400_000;

/** `YYYY-MM-DD`, on the author's own calendar. */
export function dayOf({ date }: Commit): string {
  return date.slice(0, 10);
}

/** Whole days from one time to a later one. Text is in ISO 8601. */
export function daysBetween(earlier: string | Date, later: string | Date): number {
  return Math.floor((new Date(later).getTime() - new Date(earlier).getTime()) / DAY_MS);
}

export function daysBefore(time: Date, days: number): Date {
  return new Date(time.getTime() - days * DAY_MS);
}
