import { createHash } from 'node:crypto';
import type { Outcome } from '../../engine/check.js';
import type { LiveFinding } from '../../engine/finding.js';
import { groupBy } from '../../util/collections.js';
import type { JobContext } from '../feature.js';
import { findShownRun, type RunRecord } from './shown-run.js';

/** What a person's word that the docs are still right does to a change's findings. */
export interface Confirmed {
  /** Those that stand. */
  readonly findings: readonly LiveFinding[];
  readonly clearedCount: number;
  readonly record: RunRecord['confirmed'];
}

export interface ConfirmationSources {
  /** Of the run that this commit has. */
  readonly record?: RunRecord;
  readonly previousHead?: string;
  /** Someone with write access who confirms every stale-doc finding now. */
  readonly confirmer?: string;
}

const CACHE_PREFIX = 'still-right:1:';
/** Keeps the record to a small part of a summary. The cache holds any more. */
const MAX_RECORDED_KEYS = 800;

export function canBeConfirmed({ rule, sources }: LiveFinding): boolean {
  return rule === 'stale-doc' && (sources?.length ?? 0) > 0;
}

/**
 * Each run passes its confirmations on to the next head's, so they outlive the database. The cache carries them
 * where there is no such chain: over a head that got no run, into the merge queue, and onto the base branch.
 */
export async function applyConfirmations(
  context: JobContext,
  outcome: Outcome,
  { record, previousHead, confirmer }: ConfirmationSources,
): Promise<Confirmed> {
  const keysByFinding = new Map(outcome.findings.filter(canBeConfirmed).map((one) => [one, keysOf(outcome, one)]));
  const keys = [...new Set([...keysByFinding.values()].flat())];
  if (keys.length === 0) return { findings: outcome.findings, clearedCount: 0, record: [] };

  const confirmers = new Map<string, string>();
  const learn = (confirmerOf: (key: string, index: number) => string | undefined): void => {
    for (const [index, key] of keys.entries()) {
      const by = confirmers.get(key) ?? confirmerOf(key, index);
      if (by !== undefined) confirmers.set(key, by);
    }
  };
  const learnFrom = (from: RunRecord | undefined): void =>
    learn((key) => from?.confirmed.find((entry) => entry.keys.includes(key))?.by);
  const cached = await context.cache.getMany(keys.map((key) => CACHE_PREFIX + key));
  learnFrom(record);
  learn((_, index) => cached[index]);
  if (previousHead && confirmers.size < keys.length) learnFrom((await findShownRun(context, previousHead))?.record);
  learn(() => confirmer);
  if (confirmers.size > 0) await context.cache.setMany([...confirmers].map(([key, by]) => [CACHE_PREFIX + key, by]));

  const findings = outcome.findings.filter((one) => !keysByFinding.get(one)?.every((key) => confirmers.has(key)));
  const recorded = groupBy([...confirmers].sort().slice(0, MAX_RECORDED_KEYS), ([, by]) => by);
  return {
    findings,
    clearedCount: outcome.findings.length - findings.length,
    record: [...recorded].map(([by, entries]) => ({ by, keys: entries.map(([key]) => key) })),
  };
}

/** A confirmation is of one doc and one step of one source, from these bytes to those. */
function keysOf({ change }: Outcome, finding: LiveFinding): string[] {
  const doc = change?.pathBefore(finding.path);
  return (finding.sources ?? []).map(({ path, sha }) =>
    createHash('sha256')
      .update(JSON.stringify([doc, path, change?.file(path)?.before?.sha, sha]))
      .digest('hex')
      .slice(0, 16),
  );
}
