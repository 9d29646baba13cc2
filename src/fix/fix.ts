import { createHash } from 'node:crypto';
import type { RuleId } from '../config/rule-ids.js';
import type { LiveFinding } from '../engine/finding.js';
import type { Repair } from '../engine/repair.js';
import { groupBy, isDefined } from '../util/collections.js';

const FIX_ID_LENGTH = 10;

/** One thing that is mended, offered or declined. */
export interface Fix {
  /** The same in every run for the same repair of the same finding. */
  readonly id: string;
  readonly rule: RuleId | 'archive' | 'config';
  readonly path: string;
  readonly line: number;
  /** Of the findings that it clears. A doc that makes one mistake twice has one fix for both. */
  readonly fingerprints: readonly string[];
  readonly summary: string;
  readonly proof: string;
}

export interface Candidate {
  readonly fix: Fix;
  readonly repair: Repair;
  readonly findings: readonly LiveFinding[];
}

/** What makes a finding the same one after an edit, given the path that its file had before. */
export function findingIdentity({ rule, path, key, target }: LiveFinding, pathBefore: string = path): string {
  return `${rule}\0${pathBefore}\0${key ?? target}`;
}

export function fixId(identity: string, { summary }: Repair): string {
  return createHash('sha256').update(`${identity}\0${summary}`).digest('hex').slice(0, FIX_ID_LENGTH);
}

/** The repairs that the findings offer, in the findings' order. */
export async function candidatesFor(findings: readonly LiveFinding[]): Promise<Candidate[]> {
  const repaired = await Promise.all(
    findings.map(async (finding) => {
      const repair = await finding.repair?.();
      return repair && { finding, repair, id: fixId(findingIdentity(finding), repair) };
    }),
  );
  return [...groupBy(repaired.filter(isDefined), ({ id }) => id)].flatMap(([id, same]) => {
    if (!same[0]) return [];
    const { finding } = same[0];
    // One edit in doubt holds up its twins.
    const { repair } = same.find((one) => one.repair.needsApproval) ?? same[0];
    const { rule, path, line } = finding;
    const edits = new Map(same.flatMap((one) => one.repair.edits).map((edit) => [JSON.stringify(edit), edit]));
    const fingerprints = same.map((one) => one.finding.fingerprint);
    return {
      fix: { id, rule, path, line, fingerprints, summary: repair.summary, proof: repair.proof },
      repair: { ...repair, edits: [...edits.values()] },
      findings: same.map((one) => one.finding),
    };
  });
}

/** Every path that a repair changes, makes or takes away. */
export function pathsOf({ edits, creates = [], moves = [] }: Repair): string[] {
  return [
    ...new Set([...[...edits, ...creates].map(({ path }) => path), ...moves.flatMap(({ from, to }) => [from, to])]),
  ];
}
