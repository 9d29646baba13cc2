import type { Doc } from '../engine/doc.js';
import { dayOf } from '../history/days.js';
import { lastRealEdit } from '../history/last-edit.js';
import { estimateTokens } from '../rules/audit/context-load.js';
import { waysOn } from '../rules/audit/ways-on.js';
import { appendTo, groupBy } from '../util/collections.js';
import type { Audit, AuditFinding } from './audit.js';
import { harmOf } from './gravity.js';
import { HALVED_AT, healthOf, rounded } from './score.js';

export interface DocHealth {
  readonly doc: Doc;
  /** From 0 to 100, where one broken link makes 50. */
  readonly health: number;
  readonly harm: number;
  readonly findings: readonly AuditFinding[];
  /** The day of its last real edit. */
  readonly edited?: string;
  readonly linksTo: readonly Doc[];
  readonly linkedFrom: readonly Doc[];
  readonly tokens: number;
}

/** Living docs first, and of those the least healthy. */
export async function readDocHealth({ outcome: { project, docs }, findings }: Audit): Promise<DocHealth[]> {
  const byPath = groupBy(findings, ({ path }) => path);
  const inbound = new Map<Doc, Doc[]>();
  for (const doc of project.docs) for (const target of waysOn(project, doc)) appendTo(inbound, target, doc);
  const rows = docs.map(async (doc): Promise<DocHealth> => {
    const own = byPath.get(doc.path) ?? [];
    const edit = await lastRealEdit(project, doc.path);
    const harm = harmOf(own);
    return {
      doc,
      health: rounded(healthOf(harm / HALVED_AT)),
      harm,
      findings: own,
      edited: edit && dayOf(edit),
      linksTo: waysOn(project, doc),
      linkedFrom: inbound.get(doc) ?? [],
      tokens: estimateTokens(doc.facts.length),
    };
  });
  return (await Promise.all(rows)).sort(
    (left, right) =>
      Number(right.doc.standing === 'living') - Number(left.doc.standing === 'living') || left.health - right.health,
  );
}
