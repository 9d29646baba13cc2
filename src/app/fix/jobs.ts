import { z } from 'zod';
import type { JobRequest, RepositoryRef } from '../feature.js';

export const FIX_JOB = 'fix';

/** A person asked, on an issue or a pull request, and is owed an answer there. */
const asked = z.object({
  trigger: z.enum(['label', 'button']),
  number: z.int(),
  isPull: z.boolean(),
  by: z.string(),
});

/** After the weekly audit, or after a target moved: then only a pull request that is already open is looked after. */
const unasked = z.object({ trigger: z.enum(['audit', 'push']), pull: z.int().optional() });

export const fixRequestSchema = z.object({ version: z.literal(1) }).and(z.union([asked, unasked]));

export type Asked = z.output<typeof asked>;
export type Unasked = z.output<typeof unasked>;

/** The safe fixes for the default branch, once for each week. */
export function automaticFixJob(repository: RepositoryRef, week: string): JobRequest {
  return { ...fixJob(repository, { trigger: 'audit' }), onceKey: `fix:${week}` };
}

export function fixJob(repository: RepositoryRef, request: Asked | Unasked): JobRequest {
  const priority = 'by' in request ? 'interactive' : 'background';
  return { kind: FIX_JOB, repository, payload: { version: 1, ...request }, priority, lane: FIX_JOB };
}
