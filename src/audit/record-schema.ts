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
  /** How the score was worked out. */
  method: z.int().min(1).default(1),
  findings: z.int().min(0),
  /** The rules that had findings which the audit before did not. */
  added: z.array(ruleName),
  /** Marks of the safe fixes that were new. */
  fixes: z.array(z.string()).optional(),
});

const inventorySchema = z.object({
  /** The same for two audits that found the same. */
  digest: z.string(),
  /** For each rule, the short ids of its findings in one string, or only their number when there was no room. */
  rules: z.record(ruleName, z.union([z.string(), z.int().min(0)])),
  /** By short id, the path and target of as many findings as there was room for. */
  names: z.record(z.string(), z.tuple([z.string(), z.string()])),
});

/** A job, an insight or a proposed rule, as something that can be set aside. */
const topicSchema = z.object({
  id: z.string(),
  title: z.string(),
  /** A short hash of each piece of its evidence, in one string. */
  marks: z.string(),
  /** For a job: the folder that holds all its findings, and their rules. */
  folder: z.string().optional(),
  rules: z.array(ruleName).optional(),
});

/** Deferred until a day, or else dismissed. */
const choiceSchema = topicSchema.extend({ until: z.iso.date().optional() });

/** What one audit leaves for the next, in an issue's hidden block or a history file. */
export const recordSchema = z.object({
  /** Oldest first. */
  trend: z.array(pointSchema),
  latest: inventorySchema.optional(),
  /** That of the audit before, so that the latest can be done again. */
  earlier: inventorySchema.optional(),
  /** What the latest audit offered to set aside. */
  topics: z.array(topicSchema).optional(),
  /** Oldest first. */
  choices: z.array(choiceSchema).optional(),
});

export const RECORD_VERSION = 1;

export type TrendPoint = z.output<typeof pointSchema>;
export type Topic = z.output<typeof topicSchema>;
export type Choice = z.output<typeof choiceSchema>;
export type Inventory = z.output<typeof inventorySchema>;
export type AuditRecord = z.output<typeof recordSchema>;
