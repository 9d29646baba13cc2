import { createEmulator } from 'emulate';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { createTokenClient } from '../../src/github/client.js';
import { freePort } from '../../tools/harness/server-process.js';

/** The independent `emulate` package with one repository, and a client for its owner. `apps` goes into its seed. */
export async function useEmulator(apps: readonly object[] = []) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const address = { owner: 'maintainer', repo: 'project' };
  const seed = {
    tokens: { owner_token: { login: address.owner, scopes: ['repo'] } },
    github: {
      users: [{ login: address.owner }],
      repos: [{ owner: address.owner, name: address.repo, auto_init: true }],
      apps,
    },
  };
  const emulator = await createEmulator({ service: 'github', hostname: '127.0.0.1', port, baseUrl: url, seed });
  onTestFinished(() => emulator.close());
  const octokit = createTokenClient('owner_token', { baseUrl: url, log: pino({ level: 'silent' }) });
  const { git, repos } = octokit.rest;
  const { id } = (await repos.get(address)).data;
  const heads = new Map([['main', (await git.getRef({ ...address, ref: 'heads/main' })).data.object.sha]]);

  /** Commits files, where `null` deletes. A new branch starts from `main`. */
  async function push(branch: string, files: Record<string, string | null>, message = 'Change files'): Promise<string> {
    const parent = (heads.get(branch) ?? heads.get('main')) as string;
    const base_tree = (await git.getCommit({ ...address, commit_sha: parent })).data.tree.sha;
    const edits = Object.entries(files).map(([path, content]) => {
      return { path, mode: '100644', type: 'blob', ...(content === null ? { sha: null } : { content }) } as const;
    });
    const tree = (await git.createTree({ ...address, base_tree, tree: edits })).data.sha;
    const { sha } = (await git.createCommit({ ...address, message, tree, parents: [parent] })).data;
    if (heads.has(branch)) await git.updateRef({ ...address, ref: `heads/${branch}`, sha });
    else await git.createRef({ ...address, ref: `refs/heads/${branch}`, sha });
    heads.set(branch, sha);
    return sha;
  }

  return { url, octokit, address, repository: { id, owner: address.owner, name: address.repo }, push };
}
