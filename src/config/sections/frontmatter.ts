import { z } from 'zod';
import { oneOrMany, patterns } from './patterns.js';

const key = z.string().min(1);
const scalar = z.union([z.string(), z.number(), z.boolean()], 'expected text, a number, true or false');

const schema = z.strictObject({
  files: patterns.describe('The docs that this entry is for.'),
  required: oneOrMany(key).optional().describe('Keys that each doc must have.'),
  values: z.record(key, z.array(scalar).min(1)).optional().describe('For each key, the values that it may have.'),
  lists: oneOrMany(key).optional().describe('Keys that hold a list.'),
  dates: oneOrMany(key).optional().describe('Keys that hold a date, beside the usual ones.'),
  paths: oneOrMany(key).optional().describe('Keys that hold paths, which must exist.'),
  folder: key.optional().describe('A key whose value must be the name of a folder that the doc is in.'),
  defaults: z
    .record(key, z.union([scalar, z.array(scalar)]))
    .optional()
    .describe('The value that a fix gives to a missing key.'),
});

/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const frontmatterKeys = {
  frontmatter: z
    .array(schema)
    .optional()
    .describe('What front matter must hold. Without it, conventions are inferred.'),
};
