import { z } from 'zod';
import { oneOrMany, patterns } from './patterns.js';

const phrase = z
  .string()
  .trim()
  .min(1)
  .max(500)
  .refine((text) => !text.includes('\n'), 'expected one line');

const ban = z.strictObject({
  pattern: phrase.describe('The retired path, name or tool, as plain text.'),
  replacement: phrase.optional().describe('What to write in its place.'),
  reason: phrase.optional().describe('Why it was retired.'),
  files: patterns.optional().describe('The text files to search. By default every doc that is no record.'),
  except: patterns.optional().describe('Files that may still use it.'),
  unless: oneOrMany(phrase).optional().describe('Lines that also hold one of these may still use it.'),
});

/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const bannedKeys = { banned: z.array(ban).max(200).optional().describe('Text that has been retired.') };
