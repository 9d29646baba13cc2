import type { Job } from '../../../jobs/job.js';
import { createInstallationClient } from '../../attempt/installation-client.js';
import type { RepositoryRef } from '../../feature.js';
import { createHost } from '../host.js';
import type { ServiceParts } from '../parts.js';

export interface InstalledRepository {
  readonly repository: RepositoryRef;
  /** Archived, or disabled by GitHub. */
  readonly isFrozen: boolean;
}

/** The repositories of a job's installation, as GitHub has them now. */
export async function listRepositories(
  parts: ServiceParts,
  job: Job,
  signal: AbortSignal,
): Promise<InstalledRepository[]> {
  const { github, log } = parts;
  const octokit = createInstallationClient({
    baseUrl: github.apiUrl,
    token: await github.token(job.installationId),
    replaceToken: (refused) => github.token(job.installationId, refused),
    onResponse: createHost(parts, job).noteResponse,
    log,
    signal,
  });
  return octokit.paginate(octokit.rest.apps.listReposAccessibleToInstallation, { per_page: 100 }, ({ data }) =>
    data.map(({ id, owner, name, archived, disabled }) => ({
      repository: { id, owner: owner.login, name },
      isFrozen: archived || disabled,
    })),
  );
}
