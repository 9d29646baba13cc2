import type { RuleContext } from '../engine/rule.js';
import type { Commit, FileChange } from '../repo/repository.js';
import type { Target } from '../sites/site.js';
import { uncommittedChange } from './latest-change.js';

export type Scope = Pick<RuleContext, 'project' | 'change'>;

/** What history or an exact rule shows of a broken link. */
export interface Trace {
  readonly why: 'renamed' | 'removed' | 'doc-moved' | 'heading-renamed' | 'case' | 'backslashes' | 'disk-path';
  /** Where the link should lead. Absent when what it led to is gone. */
  readonly target?: Target;
  /** What was renamed, removed or moved, as it was: a path, or a heading's text. */
  readonly was?: string;
  /** The commit that broke the link. Absent for an exact rule, and for a change that history does not hold. */
  readonly commit?: Commit;
  /** Set when the change that is being checked broke it. */
  readonly inChange?: boolean;
}

/** The changes that come after all that history is asked about: those being checked, or else those not committed. */
export async function latestChanges({ project, change }: Scope): Promise<readonly FileChange[]> {
  return (change ?? (await project.derive(uncommittedChange)))?.files ?? [];
}
