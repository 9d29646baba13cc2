import { z } from 'zod';

const part = z.int().min(0).max(100).nullable();
const ruleName = z.string().regex(/^[a-z-]{1,40}$/);

export const weekSchema = z.string().regex(/^\d{4}-W\d\d$/);

const pointSchema = z.object({
  week: weekSchema,
  at: z.iso.datetime(),
  score: z.object({
    overall: part,
    metadata: part,
    links: part,
    taxonomy: part,
    discoverability: part,
    freshness: part,
  }),
  findings: z.int().min(0),
  /** The rules that had findings which the audit before did not. */
  added: z.array(ruleName),
});

const inventorySchema = z.object({
  /** The same for two audits that found the same. */
  digest: z.string(),
  /** For each rule, the short ids of its findings in one string, or only their number when there was no room. */
  rules: z.record(ruleName, z.union([z.string(), z.int().min(0)])),
  /** By short id, the path and target of as many findings as there was room for. */
  names: z.record(z.string(), z.tuple([z.string(), z.string()])),
});

/** What one audit leaves for the next, in an issue's hidden block or a history file. */
export const recordSchema = z.object({
  /** Oldest first. */
  trend: z.array(pointSchema),
  latest: inventorySchema.optional(),
  /** That of the audit before, so that the latest can be done again. */
  earlier: inventorySchema.optional(),
});

export const RECORD_VERSION = 1;

export type TrendPoint = z.output<typeof pointSchema>;
export type Inventory = z.output<typeof inventorySchema>;
export type AuditRecord = z.output<typeof recordSchema>;
