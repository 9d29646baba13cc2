import { z } from 'zod';
import { RENDERER_NAMES } from '../renderer-names.js';

const site = z.strictObject({
  renderer: z
    .enum(RENDERER_NAMES)
    .describe('What publishes the docs: other for any that is not listed, github for no site at all.'),
  root: z
    .string()
    .refine((path) => !path.split('/').includes('..'), 'This must be a folder inside the repository')
    .optional()
    .describe("The folder of the renderer's config file, or of the pages when there is none. By default the root."),
});

export const sitesKeys = {
  sites: z.array(site).optional().describe('Sites that are not recognised by their config file, or wrongly so.'),
};
