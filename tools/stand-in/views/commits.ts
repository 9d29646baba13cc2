import { toTimestamp } from '../clock.js';
import type { GitCommit, Signature } from '../git/commits.js';
import type { DiffFile } from '../git/git.js';
import type { Json } from '../http/reply.js';
import type { HostedRepository } from '../model/repository.js';
import { accountView, apiUrl, loginOfEmail, noreplyEmail, pageUrl } from './accounts.js';

const NO_COMMIT = '0'.repeat(40);

/** As the Git Data API gives it. */
export function gitCommitView(repository: HostedRepository, commit: GitCommit): Json {
  const inUtc = (signature: Signature): Signature => ({ ...signature, date: toTimestamp(signature.date) });
  const verified = commit.committer.email === 'noreply@github.com';
  return {
    sha: commit.sha,
    html_url: pageUrl(repository, `/commit/${commit.sha}`),
    author: inUtc(commit.author),
    committer: inUtc(commit.committer),
    message: commit.message,
    tree: { sha: commit.tree },
    parents: commit.parents.map((sha) => ({ sha })),
    verification: { verified, reason: verified ? 'valid' : 'unsigned' },
  };
}

export function commitView(repository: HostedRepository, commit: GitCommit): Json {
  const { sha, html_url, parents, ...details } = gitCommitView(repository, commit);
  const [author, committer] = [commit.author, commit.committer].map(({ email }) => {
    const login = loginOfEmail(email);
    return login ? accountView(repository.world, login) : null;
  });
  return { sha, html_url, url: apiUrl(repository, `/commits/${sha}`), commit: details, author, committer, parents };
}

export function fileView({ sha, path, status, previousPath }: DiffFile): Json {
  return { sha, filename: path, status, previous_filename: previousPath };
}

/** As webhooks give it. */
export function headCommitView({ sha, tree, message, author, committer }: GitCommit): Json {
  const person = ({ name, email }: Signature): Json => ({ name, email, username: loginOfEmail(email) });
  return {
    id: sha,
    tree_id: tree,
    message,
    timestamp: committer.date,
    author: person(author),
    committer: person(committer),
  };
}

export function pushView(
  repository: HostedRepository,
  { ref, before, after, by }: { ref: string; before?: string; after?: string; by: string },
): Json {
  const { git, world } = repository;
  const start = before ?? repository.refs.resolve(repository.defaultBranch);
  const pushed = after ? git.between(start, after).slice(-world.limits.pushCommits) : [];
  return {
    ref,
    before: before ?? NO_COMMIT,
    after: after ?? NO_COMMIT,
    created: !before,
    deleted: !after,
    forced: Boolean(before && after && git.mergeBase(before, after) !== before),
    base_ref: null,
    compare: pageUrl(repository, `/compare/${before ?? NO_COMMIT}...${after ?? NO_COMMIT}`),
    commits: git.commits.getMany(pushed).map(headCommitView),
    head_commit: after ? headCommitView(git.commits.get(after)) : null,
    pusher: { name: by, email: noreplyEmail(world, by) },
  };
}
