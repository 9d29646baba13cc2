import type { Octokit } from '@octokit/rest';

/** Who writes, and to which repository. A job's context is one. */
export interface Writer {
  readonly octokit: Octokit;
  readonly repository: { readonly owner: string; readonly name: string };
  readonly identity: { readonly login: string; readonly appId: number };
}

/** The repository as Octokit's methods take it. */
export function addressOf({ repository }: Pick<Writer, 'repository'>): { owner: string; repo: string } {
  return { owner: repository.owner, repo: repository.name };
}
