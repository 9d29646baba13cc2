import { z } from 'zod';
import { oneOrMany } from './patterns.js';

const external = z.strictObject({
  audit: z.boolean().optional().describe('Whether the audit requests outside URLs. By default it does not.'),
  ignore: oneOrMany(z.string().min(1)).optional().describe('Hosts, and starts of URLs, that are never requested.'),
});

/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const externalKeys = { external: external.optional().describe('Links to other sites.') };
