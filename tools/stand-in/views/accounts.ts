import type { Json } from '../http/reply.js';
import type { AppIdentity } from '../model/access.js';
import type { Installation } from '../model/installation.js';
import type { HostedRepository } from '../model/repository.js';
import type { World } from '../model/world.js';

export function accountView(world: World, login: string): Json {
  const id = world.accountId(login);
  const type = login.endsWith('[bot]') ? 'Bot' : 'User';
  return { login, id, node_id: `U_${id}`, type, site_admin: false, html_url: `${world.origin}/${login}` };
}

export function noreplyEmail(world: World, login: string): string {
  return `${world.accountId(login)}+${login}@users.noreply.github.com`;
}

/** The account that GitHub links a commit's address to. */
export function loginOfEmail(email: string): string | undefined {
  if (email === 'noreply@github.com') return 'web-flow';
  return /^(?:\d+\+)?(.+)@users\.noreply\.github\.com$/.exec(email)?.[1];
}

export function appView(world: World, { id, slug }: AppIdentity): Json {
  return { id, slug, node_id: `A_${id}`, name: slug, html_url: `${world.origin}/apps/${slug}` };
}

export function installationView({ world, id, owner, permissions, suspendedAt }: Installation): Json {
  const account = accountView(world, owner);
  return {
    id,
    account,
    app_id: world.app.id,
    app_slug: world.app.slug,
    target_id: account.id,
    target_type: account.type,
    repository_selection: 'selected',
    permissions,
    suspended_at: suspendedAt,
    suspended_by: suspendedAt && account,
  };
}

/** As installation events list it: with no owner. */
export function repositorySummary({ id, name, fullName }: HostedRepository): Json {
  return { id, node_id: `R_${id}`, name, full_name: fullName, private: true };
}

export function repositoryView(repository: HostedRepository): Json {
  return {
    ...repositorySummary(repository),
    owner: accountView(repository.world, repository.owner),
    html_url: pageUrl(repository),
    url: apiUrl(repository),
    fork: repository.parent !== undefined,
    default_branch: repository.defaultBranch,
    archived: repository.archived,
    disabled: false,
    has_issues: repository.hasIssues,
    has_pull_requests: repository.hasPullRequests,
    visibility: 'private',
  };
}

export function pageUrl({ world, fullName }: HostedRepository, path = ''): string {
  return `${world.origin}/${fullName}${path}`;
}

export function apiUrl({ world, fullName }: HostedRepository, path = ''): string {
  return `${world.url}/repos/${fullName}${path}`;
}
