import { type Evidence, quote } from '../engine/finding.js';
import type { Commit } from '../repo/repository.js';
import { dayOf } from './days.js';

export function commitEvidence(commit: Commit): Evidence {
  return { message: `${dayOf(commit)}: ${quote(commit.subject)}`, commit: commit.sha };
}
