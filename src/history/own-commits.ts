import type { Commit } from '../repo/repository.js';

/** Starts a fix's commit subject and its pull request's title. A squash keeps one of the two, whoever merges. */
export const FIX_SUBJECT = 'Docsteward: fix';

export function isOwnCommit({ subject, author }: Commit): boolean {
  // Maintainers often put a prefix such as `docs:` before a title.
  return subject.toLowerCase().includes(FIX_SUBJECT.toLowerCase()) || /docsteward.*\[bot\]$/i.test(author);
}
