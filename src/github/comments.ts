import { createHash } from 'node:crypto';
import { addressOf, type Writer } from './writer.js';

/** Writes Markdown as our one comment with this key on an issue or a pull request. A job's id makes a good key. */
export async function ensureComment(writer: Writer, number: number, key: string, markdown: string): Promise<void> {
  const { issues } = writer.octokit.rest;
  const body = `${markerFor(key)}\n\n${markdown}`;
  const existing = await findComment(writer, number, key);
  if (!existing) await issues.createComment({ ...addressOf(writer), issue_number: number, body });
  else if (existing.body !== body) await issues.updateComment({ ...addressOf(writer), comment_id: existing.id, body });
}

export async function findComment(
  writer: Writer,
  number: number,
  key: string,
): Promise<{ readonly id: number; readonly body?: string } | undefined> {
  const { octokit, identity } = writer;
  const request = { ...addressOf(writer), issue_number: number, per_page: 100 };
  const comments = await octokit.paginate(octokit.rest.issues.listComments, request);
  return comments.find(({ user, body }) => user?.login === identity.login && body?.startsWith(markerFor(key)));
}

function markerFor(key: string): string {
  return `<!-- docsteward:comment v1 ${createHash('sha256').update(key).digest('hex').slice(0, 16)} -->`;
}
