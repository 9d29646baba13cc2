import { unlessStatus } from './errors.js';
import { addressOf, type Writer } from './writer.js';

export interface Issue {
  readonly number: number;
  readonly url: string;
  readonly title: string;
  readonly body: string;
  readonly isOpen: boolean;
}

interface RestIssue {
  readonly number: number;
  readonly html_url: string;
  readonly title: string;
  readonly body?: string | null;
  readonly state: string;
}

const PAGE_SIZE = 30;
/** Under Actions our account is shared with every workflow, so its issues may be many. */
const MAX_PAGES = 10;

/**
 * Our newest issues whose bodies pass a test, newest first. Anyone can copy a body, so only what our own account
 * opened counts. `undefined` when the repository has issues turned off.
 */
export async function listOwnIssues(writer: Writer, isWanted: (body: string) => boolean): Promise<Issue[] | undefined> {
  const { login } = writer.identity;
  const query = { creator: login, state: 'all', sort: 'created', direction: 'desc', per_page: PAGE_SIZE } as const;
  for (let page = 1; page <= MAX_PAGES; page++) {
    const listing = writer.octokit.rest.issues.listForRepo({ ...addressOf(writer), ...query, page });
    const data = (await unlessStatus([410], listing))?.data;
    if (!data) return undefined;
    const own = data.filter(
      ({ user, pull_request, body }) => user?.login === login && !pull_request && isWanted(body ?? ''),
    );
    if (own.length > 0 || data.length < PAGE_SIZE)
      return own.map(issueOf).sort((left, right) => right.number - left.number);
  }
  return [];
}

export async function readIssue(writer: Writer, number: number): Promise<Issue> {
  return issueOf((await writer.octokit.rest.issues.get({ ...addressOf(writer), issue_number: number })).data);
}

export async function openIssue(writer: Writer, content: Pick<Issue, 'title' | 'body'>): Promise<Issue> {
  return issueOf((await writer.octokit.rest.issues.create({ ...addressOf(writer), ...content })).data);
}

/** Writes nothing when the issue already reads so. It never reopens one. */
export async function editIssue(writer: Writer, issue: Issue, content: Pick<Issue, 'title' | 'body'>): Promise<void> {
  if (issue.title === content.title && issue.body.trim() === content.body.trim()) return;
  await writer.octokit.rest.issues.update({ ...addressOf(writer), issue_number: issue.number, ...content });
}

export async function closeIssue(writer: Writer, { number, isOpen }: Issue): Promise<void> {
  if (!isOpen) return;
  const request = { ...addressOf(writer), issue_number: number, state: 'closed', state_reason: 'completed' } as const;
  await writer.octokit.rest.issues.update(request);
}

function issueOf({ number, html_url, title, body, state }: RestIssue): Issue {
  return { number, url: html_url, title, body: body ?? '', isOpen: state === 'open' };
}
