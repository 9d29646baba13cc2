import type { Doc } from '../engine/doc.js';
import { dayOf } from '../history/days.js';
import { lastRealEdit } from '../history/last-edit.js';
import { estimateTokens } from '../rules/audit/context-load.js';
import { waysOn } from '../rules/audit/ways-on.js';
import { appendTo, groupBy } from '../util/collections.js';
import type { Audit, AuditFinding } from './audit.js';

export interface DocHealth {
  readonly doc: Doc;
  /** From 0 to 100: each finding takes a share of what is left. */
  readonly health: number;
  readonly findings: readonly AuditFinding[];
  /** The day of its last real edit. */
  readonly edited?: string;
  readonly linksTo: readonly Doc[];
  readonly linkedFrom: readonly Doc[];
  readonly tokens: number;
}

const LEFT_AFTER = { error: 0.7, warning: 0.85, notice: 0.95 } as const;

/** The least healthy first. It asks history about every doc, so the App does without it. */
export async function readDocHealth({ outcome: { project, docs }, findings }: Audit): Promise<DocHealth[]> {
  const byPath = groupBy(findings, ({ path }) => path);
  const inbound = new Map<Doc, Doc[]>();
  for (const doc of project.docs) for (const target of waysOn(project, doc)) appendTo(inbound, target, doc);
  const rows = docs.map(async (doc): Promise<DocHealth> => {
    const own = byPath.get(doc.path) ?? [];
    const edit = await lastRealEdit(project, doc.path);
    return {
      doc,
      health: Math.round(own.reduce((left, { severity }) => left * LEFT_AFTER[severity], 100)),
      findings: own,
      edited: edit && dayOf(edit),
      linksTo: waysOn(project, doc),
      linkedFrom: inbound.get(doc) ?? [],
      tokens: estimateTokens(doc.facts.length),
    };
  });
  return (await Promise.all(rows)).sort((left, right) => left.health - right.health);
}
