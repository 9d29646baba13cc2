import { groupBy } from '../util/collections.js';
import { followLine } from '../util/line-diff.js';
import type { Change } from './change.js';
import { type Raised, runRules } from './run-rules.js';
import { identityOf } from './to-findings.js';

/** Those problems of a head that its base did not have. Only files with problems are checked at the base. */
export async function subtractOlder(raised: readonly Raised[], change: Change): Promise<Raised[]> {
  if (raised.length === 0) return [];
  const paths = new Set(raised.map(({ problem }) => change.pathBefore(problem.path)));
  const rules = [...new Set(raised.map(({ rule }) => rule))];
  const atBase = await runRules(await change.base(), rules, (path) => paths.has(path));
  const older = groupBy(atBase.raised, (one) => identityOf(one));
  const current = groupBy(raised, (one) => identityOf(one, change.pathBefore(one.problem.path)));
  const added = [...current].map(([identity, same]) => addedAmong(same, older.get(identity) ?? [], change));
  return (await Promise.all(added)).flat();
}

/** When a change repeats an older mistake, it answers for the copies that it wrote. */
async function addedAmong(
  current: readonly Raised[],
  older: readonly Raised[],
  change: Change,
): Promise<readonly Raised[]> {
  if (current.length <= older.length) return [];
  if (older.length === 0) return current;
  const file = change.file(current[0]?.problem.path ?? '');
  const hunks = (file && (await change.hunks(file))) ?? [];
  const keptLines = new Set(older.map(({ problem }) => followLine(hunks, problem.line)));
  const isKept = ({ problem }: Raised): number => Number(keptLines.has(problem.line));
  return current.toSorted((left, right) => isKept(right) - isKept(left)).slice(older.length);
}
