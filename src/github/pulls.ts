import { addressOf, type Writer } from './writer.js';

export interface PullRequest {
  readonly number: number;
  readonly url: string;
  readonly title: string;
  readonly body: string;
  readonly state: 'open' | 'merged' | 'closed';
  /** Opened by the writer. */
  readonly isOwn: boolean;
  readonly isFromFork: boolean;
  readonly head: string;
  readonly headSha: string;
  readonly base: string;
}

export interface PullText {
  readonly title: string;
  readonly body: string;
}

interface Side {
  readonly ref: string;
  readonly sha: string;
  readonly repo: { readonly id: number } | null;
}

interface PullData {
  readonly number: number;
  readonly html_url: string;
  readonly title: string;
  readonly body: string | null;
  readonly state: string;
  readonly merged_at: string | null;
  readonly user: { readonly login: string } | null;
  readonly head: Side;
  readonly base: Side;
}

export async function readPull(writer: Writer, number: number): Promise<PullRequest> {
  return toPull(writer, (await writer.octokit.rest.pulls.get({ ...addressOf(writer), pull_number: number })).data);
}

/** Every pull request that was ever opened from one of the repository's own branches, newest first. */
export async function listPullsFrom(writer: Writer, branch: string): Promise<PullRequest[]> {
  const { octokit, repository } = writer;
  const request = { ...addressOf(writer), head: `${repository.owner}:${branch}`, state: 'all', per_page: 100 } as const;
  const pulls = (await octokit.paginate(octokit.rest.pulls.list, request)).map((data) => toPull(writer, data));
  return pulls.filter(({ head, isFromFork }) => head === branch && !isFromFork).sort((a, b) => b.number - a.number);
}

export async function openPull(writer: Writer, head: string, base: string, text: PullText): Promise<PullRequest> {
  return toPull(writer, (await writer.octokit.rest.pulls.create({ ...addressOf(writer), head, base, ...text })).data);
}

/** One request, so that a new body and a new state take effect together. */
export async function updatePull(
  writer: Writer,
  { number }: PullRequest,
  changes: Partial<PullText> & { readonly state?: 'closed' },
): Promise<void> {
  await writer.octokit.rest.pulls.update({ ...addressOf(writer), pull_number: number, ...changes });
}

function toPull({ identity }: Writer, data: PullData): PullRequest {
  const { number, title, head, base } = data;
  return {
    number,
    url: data.html_url,
    title,
    body: data.body ?? '',
    state: data.state === 'open' ? 'open' : data.merged_at ? 'merged' : 'closed',
    isOwn: data.user?.login === identity.login,
    isFromFork: head.repo?.id !== base.repo?.id,
    head: head.ref,
    headSha: head.sha,
    base: base.ref,
  };
}
