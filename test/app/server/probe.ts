import type { Feature, JobContext, JobHandler, JobRequest, RepositoryRef } from '../../../src/app/feature.js';
import type { HostedRepository } from '../../../tools/stand-in/index.js';

export function probeJob(repository: RepositoryRef, fields: Partial<JobRequest> = {}): JobRequest {
  return { kind: 'probe', repository, payload: null, priority: 'interactive', lane: 'probe', ...fields };
}

/** A feature with one job for each issue that is opened. Its payload is the issue's title. */
export function probeFeature(handler: JobHandler, extra: Partial<Feature> = {}): Feature {
  return {
    plan({ name, payload }) {
      if (name !== 'issues' || payload.action !== 'opened') return [];
      const { id, owner, name: repo } = payload.repository;
      const { title } = payload.issue;
      return [probeJob({ id, owner: owner.login, name: repo }, { payload: title, lane: title })];
    },
    handlers: { probe: handler },
    ...extra,
  };
}

export function readRepository({ octokit, repository }: JobContext) {
  return octokit.rest.repos.get({ owner: repository.owner, repo: repository.name });
}

export function comment({ octokit, repository }: JobContext, body: string) {
  return octokit.rest.issues.createComment({ owner: repository.owner, repo: repository.name, issue_number: 1, body });
}

export function commentsOn(repository: HostedRepository): string[] {
  return repository.issues.flatMap(({ comments }) => comments.map(({ body }) => body));
}
