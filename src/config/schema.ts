import { z } from 'zod';
import { RULE_IDS, SEVERITIES } from './rule-ids.js';
import { auditKeys } from './sections/audit.js';
import { bannedKeys } from './sections/banned.js';
import { externalKeys } from './sections/external.js';
import { fixKeys } from './sections/fix.js';
import { frontmatterKeys } from './sections/frontmatter.js';
import { housekeepingKeys } from './sections/housekeeping.js';
import { pattern, patterns } from './sections/patterns.js';
import { sitesKeys } from './sections/sites.js';
import { standingKeys } from './sections/standing.js';

const level = z.preprocess((value) => (value === false ? 'off' : value), z.enum([...SEVERITIES, 'off']));

// No key has a zod default: a repository with no config must not pay for loading zod.
export const configSchema = z.strictObject({
  version: z.literal(1).optional().describe('The version of this format.'),
  ignore: patterns.optional().describe('Files that are not checked. A leading ! takes a path back in.'),
  ...standingKeys,
  architecture: patterns.optional().describe('Docs that should say how the system is built, and nothing else.'),
  rules: z.partialRecord(z.enum(RULE_IDS), level).optional().describe('The severity of each rule, or off.'),
  watch: z.record(pattern, patterns).optional().describe('For each doc, the code that it covers.'),
  ...sitesKeys,
  ...frontmatterKeys,
  ...bannedKeys,
  ...externalKeys,
  ...auditKeys,
  ...fixKeys,
  ...housekeepingKeys,
});

export type Config = z.output<typeof configSchema>;
