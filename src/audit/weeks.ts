import { DAY_MS } from '../history/days.js';

const WEEK_MS = 7 * DAY_MS;

/** The ISO week, such as `2026-W53`, that a time falls in on the calendar of a time zone. */
export function isoWeekOf(time: Date, timeZone: string = 'UTC'): string {
  const day = Date.parse(timeZone === 'UTC' ? time.toISOString().slice(0, 10) : dayIn(time, timeZone));
  // A week belongs to the year of its Thursday.
  const thursday = new Date(mondayBefore(day) + 3 * DAY_MS);
  const year = thursday.getUTCFullYear();
  const week = Math.floor((thursday.getTime() - Date.UTC(year, 0, 1)) / WEEK_MS) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

export function weeksBetween(earlier: string, later: string): number {
  return Math.round((mondayOf(later) - mondayOf(earlier)) / WEEK_MS);
}

function dayIn(time: Date, timeZone: string): string {
  const parts = new Intl.DateTimeFormat('en', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  }).formatToParts(time);
  return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)?.value).join('-');
}

function mondayOf(week: string): number {
  const [year = 0, number = 0] = week.split('-W').map(Number);
  // The 4th of January is always in week 1.
  return mondayBefore(Date.UTC(year, 0, 4)) + (number - 1) * WEEK_MS;
}

function mondayBefore(day: number): number {
  return day - ((new Date(day).getUTCDay() + 6) % 7) * DAY_MS;
}
