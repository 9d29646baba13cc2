import { z } from 'zod';
import { patterns } from './patterns.js';

const limit = z.strictObject({
  files: patterns.describe('The docs that it applies to.'),
  names: z.literal('kebab-case').optional().describe('The form of their file names.'),
  lines: z.int().min(1).optional().describe('The most lines that one may have.'),
});

/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const housekeepingKeys = {
  limits: z.array(limit).optional().describe('Limits on the names and lengths of docs. A later entry wins.'),
};
