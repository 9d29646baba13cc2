import type { Commit } from '../../repo/repository.js';
import { type Evidence, quote } from '../finding.js';
import { dayOf } from './days.js';

export function commitEvidence(commit: Commit): Evidence {
  return { message: `${dayOf(commit)}: ${quote(commit.subject)}`, commit: commit.sha };
}
