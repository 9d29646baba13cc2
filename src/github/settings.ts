import {
  CONFIG_PATHS,
  findConfigFile,
  loadSettings,
  NO_SETTINGS,
  parseSettings,
  type Settings,
} from '../config/settings.js';
import type { Repository } from '../repo/repository.js';
import { FILE_MODE } from '../repo/tree.js';
import { isDefined } from '../util/collections.js';
import { unlessStatus } from './errors.js';
import { Connection, type RepositoryApi } from './read/api.js';
import { createBlobReader } from './read/blobs.js';
import { Stored } from './read/stored.js';
import type { GitHubSource } from './repository.js';

interface SharedFile {
  readonly path: string;
  readonly sha: string;
}

const SHARED_REPOSITORY = '.github';
const SHARED_LIFETIME_MS = 10 * 60_000;

/** The config at a commit, or else the one in the owner's `.github` repository as it was at most ten minutes ago. */
export async function readSettings(source: GitHubSource, repository: Repository, commit: string): Promise<Settings> {
  const tree = await repository.tree(commit);
  const { owner, name } = source.repository;
  if (findConfigFile(tree) || name === SHARED_REPOSITORY) return loadSettings(repository, tree);

  const now = source.now?.() ?? new Date();
  const stored = new Stored(source.cache);
  const api = new Connection(source.octokit, { owner, repo: SHARED_REPOSITORY }).api();
  const file = await stored.forAWhile(`shared-config:${owner}`, now, SHARED_LIFETIME_MS, () => findShared(api));
  if (!file) return NO_SETTINGS;
  const bytes = await createBlobReader(api, stored).read({ ...file, mode: FILE_MODE });
  return parseSettings(`${owner}/${SHARED_REPOSITORY}/${file.path}`, bytes);
}

async function findShared(api: RepositoryApi): Promise<SharedFile | undefined> {
  // Most owners have no such repository, or have not let the App read it.
  const listing = await unlessStatus([403, 404], api.get<SharedFile[]>('/contents/{path}', { path: '.github' }));
  const files = Array.isArray(listing) ? listing : [];
  const file = CONFIG_PATHS.map((path) => files.find((entry) => entry.path === path)).find(isDefined);
  return file && { path: file.path, sha: file.sha };
}
