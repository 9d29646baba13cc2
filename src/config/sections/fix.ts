import { z } from 'zod';
import { patterns } from './patterns.js';

const folder = z
  .string()
  .regex(
    /^(?!\/)(?!(.*\/)?\.{1,2}(\/|$))[^*?\\]+$/,
    'Name a folder from the root of the repository, such as docs/archive',
  );

/** The top-level keys of this section. Each is optional, and its default lives with the code that reads it. */
export const fixKeys = {
  fix: z
    .strictObject({
      automatic: z.boolean().optional().describe('Open a pull request with the safe fixes after each weekly audit.'),
      archive: z
        .strictObject({
          to: folder.optional().describe('The folder that finished plans are moved into. By default archive.'),
          keep: patterns.optional().describe('Files and folders that are never archived.'),
        })
        .optional()
        .describe('Archiving finished plans, which always needs approval.'),
    })
    .optional()
    .describe('Fix pull requests.'),
};
