import type { Outcome } from '../engine/check.js';
import type { LiveFinding } from '../engine/finding.js';
import type { FileChange } from '../repo/repository.js';
import type { Tree } from '../repo/tree.js';
import { groupBy } from '../util/collections.js';
import { compareText } from '../util/paths.js';
import { type Candidate, findingIdentity } from './fix.js';

/** A repository with some fixes applied in memory, and checked. */
export class Draft {
  readonly outcome: Outcome;
  readonly applied: readonly Candidate[];
  /** The path that each moved file had at the start. */
  readonly #origins = new Map<string, string>();
  readonly #byIdentity: ReadonlyMap<string, readonly LiveFinding[]>;

  constructor(outcome: Outcome, applied: readonly Candidate[] = []) {
    this.outcome = outcome;
    this.applied = applied;
    for (const { from, to } of applied.flatMap(({ repair }) => repair.moves ?? [])) {
      this.#origins.set(to, this.#origins.get(from) ?? from);
    }
    this.#byIdentity = groupBy(outcome.findings, (finding) => this.identityOf(finding));
  }

  identityOf(finding: LiveFinding): string {
    return findingIdentity(finding, this.#origins.get(finding.path));
  }

  count(identity: string): number {
    return this.#byIdentity.get(identity)?.length ?? 0;
  }

  /** The findings of which an earlier draft had fewer. */
  addedSince(earlier: Draft): LiveFinding[] {
    return [...this.#byIdentity].flatMap(([identity, same]) => (same.length > earlier.count(identity) ? same : []));
  }

  changesFrom(start: Tree, originals: ReadonlyMap<string, Uint8Array | undefined>): FileChange[] {
    const changes = this.outcome.project.tree.entries.flatMap((after): FileChange[] => {
      const { path } = after;
      const entry = start.get(this.#origins.get(path) ?? path);
      if (entry === after) return [];
      if (!entry) return [{ status: 'added', path, after }];
      const before = { ...entry, bytes: originals.get(entry.path) };
      if (before.path !== path) return [{ status: 'renamed', path, before, after }];
      return before.sha === after.sha ? [] : [{ status: 'modified', path, before, after }];
    });
    return changes.sort((left, right) => compareText(left.path, right.path));
  }
}
