import { isUtf8 } from 'node:buffer';
import type { FileChange } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { unlessStatus } from './errors.js';
import { addressOf, type Writer } from './writer.js';

export interface GitCommit {
  readonly sha: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly message: string;
}

interface TreeItem {
  readonly path: string;
  readonly mode: '100644' | '100755';
  readonly type: 'blob';
  readonly sha?: string | null;
  readonly content?: string;
}

/** `undefined` when there is no such branch, or no commit at all. */
export async function readBranch(writer: Writer, branch: string): Promise<string | undefined> {
  const call = writer.octokit.rest.git.getRef({ ...addressOf(writer), ref: `heads/${branch}` });
  return (await unlessStatus([404, 409], call))?.data.object.sha;
}

export async function readCommit(writer: Writer, sha: string): Promise<GitCommit> {
  const { data } = await writer.octokit.rest.git.getCommit({ ...addressOf(writer), commit_sha: sha });
  return { sha, tree: data.tree.sha, parents: data.parents.map((parent) => parent.sha), message: data.message };
}

/** The tree of a commit with changes applied. An entry whose content changed must carry its bytes. */
export async function createTree(writer: Writer, commit: string, changes: readonly FileChange[]): Promise<string> {
  const tree: TreeItem[] = [];
  for (const { before, after } of changes) {
    if (before && before.path !== after?.path) tree.push({ ...itemOf(before), sha: null });
    if (after) tree.push({ ...itemOf(after), ...(await contentOf(writer, after, before)) });
  }
  // Without a base, the tree would hold these files and no others.
  const base_tree = (await readCommit(writer, commit)).tree;
  return (await writer.octokit.rest.git.createTree({ ...addressOf(writer), base_tree, tree })).data.sha;
}

/** It names no author, since only then does GitHub sign it. */
export async function createCommit(writer: Writer, tree: string, parent: string, message: string): Promise<string> {
  const request = { ...addressOf(writer), tree, parents: [parent], message };
  return (await writer.octokit.rest.git.createCommit(request)).data.sha;
}

/** Creates a branch, or with `replaces` forces it to the commit. */
export async function setBranch(writer: Writer, branch: string, sha: string, replaces: boolean): Promise<void> {
  const { git } = writer.octokit.rest;
  if (replaces) await git.updateRef({ ...addressOf(writer), ref: `heads/${branch}`, sha, force: true });
  else await git.createRef({ ...addressOf(writer), ref: `refs/heads/${branch}`, sha });
}

export async function deleteBranch(writer: Writer, branch: string): Promise<void> {
  await unlessStatus([404, 422], writer.octokit.rest.git.deleteRef({ ...addressOf(writer), ref: `heads/${branch}` }));
}

function itemOf({ path, mode }: TreeEntry): TreeItem {
  return { path, mode: mode === '100755' ? mode : '100644', type: 'blob' };
}

/** Plain UTF-8 travels inside the tree. Other bytes would not survive JSON, and cost a request each. */
async function contentOf(
  writer: Writer,
  { sha, bytes }: TreeEntry,
  before: TreeEntry | undefined,
): Promise<Pick<TreeItem, 'sha' | 'content'>> {
  if (!bytes || sha === before?.sha) return { sha };
  const buffer = Buffer.from(bytes);
  const text = buffer.toString();
  if (isUtf8(buffer) && !text.startsWith('\uFEFF') && !text.includes('\0')) return { content: text };
  const request = { ...addressOf(writer), content: buffer.toString('base64'), encoding: 'base64' };
  return { sha: (await writer.octokit.rest.git.createBlob(request)).data.sha };
}
