import { z } from 'zod';
import { WEEKDAYS } from '../weekdays.js';
import { pattern, patterns } from './patterns.js';

const days = z.int().min(1).max(3650);
const lowerCase = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const index = z.strictObject({
  path: pattern.describe('The doc that holds the index.'),
  files: patterns.optional().describe("The docs to list. By default those below the index's folder."),
});

const audit = z.strictObject({
  issue: z
    .preprocess((value) => (value === false ? 'off' : value), z.enum(['weekly', 'rolling', 'off']))
    .optional()
    .describe('A new issue each week (the default), one that is edited in place, or none unless a label asks.'),
  day: z.preprocess(lowerCase, z.enum(WEEKDAYS)).optional().describe('The day of the audit. By default monday.'),
  hour: z.int().min(0).max(23).optional().describe('The hour of the audit. By default 6.'),
  timezone: z
    .string()
    .refine(isTimeZone, 'expected a time zone such as Europe/Berlin')
    .optional()
    .describe('The time zone of the day and hour. By default UTC.'),
  review: days.optional().describe('Days until a doc is due for review. By default 90. Setting it covers every doc.'),
  dormant: days.optional().describe('Days without activity until an active plan is dormant. By default 30.'),
  tokens: z.int().min(1).optional().describe('The budget for agent files that are always loaded. By default 10000.'),
  required: patterns.optional().describe('Files that must exist. A wildcard in a folder asks it of each such folder.'),
  indexes: z.array(index).optional().describe('Tables of docs that are generated from their front matter.'),
});

/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const auditKeys = { audit: audit.optional().describe('The weekly audit and its rules.') };
