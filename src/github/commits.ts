import { isUtf8 } from 'node:buffer';
import type { FileChange } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { unlessStatus } from './errors.js';
import { packByShare } from './pack.js';
import { addressOf, type Writer } from './writer.js';

export interface GitCommit {
  readonly sha: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly message: string;
}

interface TreeItem {
  readonly path: string;
  readonly mode: '100644' | '100755' | '120000';
  readonly type: 'blob';
  readonly sha?: string | null;
  readonly content?: string;
}

/** GitHub has timed out on about four times either. */
const FILES_PER_CALL = 50;
const BYTES_PER_CALL = 600_000;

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
  const items = new Map<string, TreeItem>();
  for (const { before, after } of changes) {
    if (after) items.set(after.path, { ...itemOf(after), ...(await contentOf(writer, after, before)) });
  }
  // Removals come last, as GitHub makes no tree that is empty.
  for (const { before } of changes) {
    if (before && !items.has(before.path)) items.set(before.path, { ...itemOf(before), sha: null });
  }
  // Without a base, the tree would hold these files and no others.
  let base_tree = (await readCommit(writer, commit)).tree;
  for (const tree of packByShare([...items.values()], shareOf)) {
    base_tree = (await writer.octokit.rest.git.createTree({ ...addressOf(writer), base_tree, tree })).data.sha;
  }
  return base_tree;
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

function shareOf({ content = '' }: TreeItem): number {
  return Math.max(1 / FILES_PER_CALL, Buffer.byteLength(content) / BYTES_PER_CALL);
}

function itemOf({ path, mode }: TreeEntry): TreeItem {
  return { path, mode: mode === '100755' || mode === '120000' ? mode : '100644', type: 'blob' };
}

/** Plain UTF-8 travels inside the tree. Other bytes would not survive JSON, and like a large file cost a request each. */
async function contentOf(
  writer: Writer,
  { sha, bytes }: TreeEntry,
  before: TreeEntry | undefined,
): Promise<Pick<TreeItem, 'sha' | 'content'>> {
  if (!bytes || sha === before?.sha) return { sha };
  const buffer = Buffer.from(bytes);
  const text = buffer.toString();
  const isPlain = isUtf8(buffer) && !text.startsWith('\uFEFF') && !text.includes('\0');
  if (isPlain && buffer.length <= BYTES_PER_CALL) return { content: text };
  const request = { ...addressOf(writer), content: buffer.toString('base64'), encoding: 'base64' };
  return { sha: (await writer.octokit.rest.git.createBlob(request)).data.sha };
}
