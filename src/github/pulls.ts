import { unlessStatus } from './errors.js';
import { addressOf, type Writer } from './writer.js';

/** What a pull request compares. */
export interface PullCommits {
  readonly number: number;
  readonly headSha: string;
  /** It stays behind the base branch until the next push. */
  readonly baseSha: string;
  /** When the pull request last changed, in milliseconds since the epoch. */
  readonly updatedAt: number;
}

export interface PullRequest extends PullCommits {
  readonly url: string;
  readonly title: string;
  readonly body: string;
  readonly state: 'open' | 'merged' | 'closed';
  /** Opened by the writer. */
  readonly isOwn: boolean;
  readonly isFromFork: boolean;
  readonly head: string;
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

/** The part that a webhook and the API have in common. */
interface CommitsData {
  readonly number: number;
  readonly updated_at: string;
  readonly head: { readonly sha: string };
  readonly base: { readonly sha: string };
}

interface PullData extends CommitsData {
  readonly html_url: string;
  readonly title: string;
  readonly body: string | null;
  readonly state: string;
  readonly merged_at: string | null;
  readonly user: { readonly login: string } | null;
  readonly head: Side;
  readonly base: Side;
}

/** What a list of pull requests answers in a repository that has them turned off. */
const PULLS_OFF = [404, 410];

export async function readPull(writer: Writer, number: number): Promise<PullRequest> {
  return toPull(writer, (await writer.octokit.rest.pulls.get({ ...addressOf(writer), pull_number: number })).data);
}

/** `undefined` when it is gone. */
export function findPull(writer: Writer, number: number): Promise<PullRequest | undefined> {
  return unlessStatus([404], readPull(writer, number));
}

export async function hasOpenPullFrom(writer: Writer, branch: string): Promise<boolean> {
  const request = { ...addressOf(writer), head: `${writer.repository.owner}:${branch}`, per_page: 1 };
  const response = await unlessStatus(PULLS_OFF, writer.octokit.rest.pulls.list({ ...request, state: 'open' }));
  return (response?.data.length ?? 0) > 0;
}

/** Every pull request that was ever opened from one of the repository's own branches, newest first. */
export async function listPullsFrom(writer: Writer, branch: string): Promise<PullRequest[]> {
  const { octokit, repository } = writer;
  const request = { ...addressOf(writer), head: `${repository.owner}:${branch}`, state: 'all', per_page: 100 } as const;
  const listed = await unlessStatus(PULLS_OFF, octokit.paginate(octokit.rest.pulls.list, request));
  const pulls = (listed ?? []).map((data) => toPull(writer, data));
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

export function pullCommitsOf({ number, head, base, updated_at }: CommitsData): PullCommits {
  return { number, headSha: head.sha, baseSha: base.sha, updatedAt: Date.parse(updated_at) || 0 };
}

function toPull({ identity }: Writer, data: PullData): PullRequest {
  const { title, head, base } = data;
  return {
    ...pullCommitsOf(data),
    url: data.html_url,
    title,
    body: data.body ?? '',
    state: data.state === 'open' ? 'open' : data.merged_at ? 'merged' : 'closed',
    isOwn: data.user?.login === identity.login,
    isFromFork: head.repo?.id !== base.repo?.id,
    head: head.ref,
    base: base.ref,
  };
}
