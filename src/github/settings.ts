import {
  CONFIG_PATHS,
  findConfigFile,
  loadSettings,
  NO_SETTINGS,
  parseSettings,
  type Settings,
} from '../config/settings.js';
import { isDefined } from '../repo/collections.js';
import type { Repository } from '../repo/repository.js';
import { unlessStatus } from './errors.js';
import { RepositoryApi } from './read/api.js';
import { Stored } from './read/stored.js';
import type { GitHubSource } from './repository.js';

interface SharedFile {
  readonly path: string;
  readonly base64: string;
}

const SHARED_REPOSITORY = '.github';
const SHARED_LIFETIME_MS = 10 * 60_000;

/** The config at a commit, or else the one in the owner's `.github` repository as it was at most ten minutes ago. */
export async function readSettings(source: GitHubSource, repository: Repository, commit: string): Promise<Settings> {
  const tree = await repository.tree(commit);
  const { owner, name } = source.repository;
  if (findConfigFile(tree) || name === SHARED_REPOSITORY) return loadSettings(repository, tree);

  const now = source.now?.() ?? new Date();
  const shared = await new Stored(source.cache).forAWhile(`shared-config:${owner}`, now, SHARED_LIFETIME_MS, () =>
    fetchShared(new RepositoryApi(source.octokit, { owner, repo: SHARED_REPOSITORY })),
  );
  if (!shared) return NO_SETTINGS;
  return parseSettings(`${owner}/${SHARED_REPOSITORY}/${shared.path}`, Buffer.from(shared.base64, 'base64'));
}

async function fetchShared(api: RepositoryApi): Promise<SharedFile | undefined> {
  // Most owners have no such repository, or have not let the App read it.
  const listing = await unlessStatus(
    [403, 404],
    api.get<{ path: string; sha: string }[]>('/contents/{path}', { path: '.github' }),
  );
  const files = Array.isArray(listing) ? listing : [];
  const file = CONFIG_PATHS.map((path) => files.find((entry) => entry.path === path)).find(isDefined);
  if (!file) return undefined;
  const { content } = await api.get<{ content: string }>('/git/blobs/{file_sha}', { file_sha: file.sha });
  return { path: file.path, base64: content };
}
