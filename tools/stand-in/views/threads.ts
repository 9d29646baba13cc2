import type { Json } from '../http/reply.js';
import type { Comment, Issue, IssueEvent } from '../model/issue.js';
import type { Label } from '../model/labels.js';
import type { Pull } from '../model/pull.js';
import type { HostedRepository } from '../model/repository.js';
import { accountView, apiUrl, appView, pageUrl, repositoryView } from './accounts.js';

export function labelView(label: Label): Json {
  return { ...label, node_id: `LA_${label.id}`, default: false };
}

export function labelsView({ labels, repository }: Issue): Json[] {
  return labels.map((name) => labelView(repository.labels.ensure(name)));
}

export function issueView(issue: Issue): Json {
  const { repository, closedBy } = issue;
  const pull = 'headSha' in issue ? (issue as Pull) : undefined;
  return {
    ...threadView(issue),
    state_reason: issue.stateReason,
    closed_by: closedBy && accountView(repository.world, closedBy),
    performed_via_github_app: viaApp(repository, issue.author),
    pull_request: pull && {
      url: apiUrl(repository, `/pulls/${pull.number}`),
      merged_at: pull.mergeSha && pull.closedAt,
    },
  };
}

export function pullView(pull: Pull): Json {
  return {
    ...threadView(pull),
    draft: pull.draft,
    head: sideView(pull.headRepository, pull.head, pull.headSha),
    base: sideView(pull.repository, pull.base, pull.baseSha),
    merged: pull.mergeSha !== null,
    merged_at: pull.mergeSha && pull.closedAt,
    merge_commit_sha: pull.mergeSha,
  };
}

/** Lists leave `merged` out: only `merged_at` tells. */
export function listedPullView(pull: Pull): Json {
  return { ...pullView(pull), merged: undefined };
}

export function commentView(issue: Issue, comment: Comment): Json {
  return {
    id: comment.id,
    node_id: `IC_${comment.id}`,
    html_url: `${threadUrl(issue)}#issuecomment-${comment.id}`,
    body: comment.body,
    user: accountView(issue.repository.world, comment.author),
    created_at: comment.createdAt,
    updated_at: comment.updatedAt,
    performed_via_github_app: viaApp(issue.repository, comment.author),
  };
}

export function eventView({ repository }: Issue, { id, event, actor, at, label }: IssueEvent): Json {
  return { id, event, actor: accountView(repository.world, actor), created_at: at, label: label && { name: label } };
}

export function threadUrl(issue: Issue): string {
  return pageUrl(issue.repository, `/${'headSha' in issue ? 'pull' : 'issues'}/${issue.number}`);
}

function threadView(issue: Issue): Json {
  return {
    id: issue.id,
    node_id: `I_${issue.id}`,
    number: issue.number,
    html_url: threadUrl(issue),
    title: issue.title,
    body: issue.body || null,
    state: issue.state,
    locked: false,
    user: accountView(issue.repository.world, issue.author),
    labels: labelsView(issue),
    comments: issue.comments.length,
    created_at: issue.createdAt,
    updated_at: issue.updatedAt,
    closed_at: issue.closedAt,
  };
}

function sideView(repository: HostedRepository, ref: string, sha: string): Json {
  const repo = repositoryView(repository);
  return { label: `${repository.owner}:${ref}`, ref, sha, user: repo.owner, repo };
}

function viaApp({ world }: HostedRepository, login: string): Json {
  return login === world.app.login ? appView(world, world.app) : null;
}
