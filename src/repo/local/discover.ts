import { realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../util/usage-error.js';
import { Git } from './git.js';
import { isUsualGitFolder } from './git-folder.js';
import { findCommit } from './objects.js';

/** Where a folder stands in git. */
export interface Location {
  /** A checkout, a bare clone, or a plain folder with no history. */
  readonly kind: 'checkout' | 'bare' | 'folder';
  /** Runs in the repository's root. */
  readonly git: Git;
  /** The folder that was opened, from the root. */
  readonly folder: string;
  /** Git's own folder, shared by all work trees. Empty for a plain folder. */
  readonly gitFolder: string;
  /** What `HEAD` named at the time. `undefined` before the first commit. */
  readonly head?: string;
}

const MOVES_GIT = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR'];
const QUESTIONS = [
  '--is-inside-work-tree',
  '--show-prefix',
  '--git-common-dir',
  '--verify',
  '--quiet',
  'HEAD^{commit}',
];

export async function discover(directory: string): Promise<Location> {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`${directory} is not a folder.`);
  }
  const git = new Git(realpathSync(directory));
  return (await asUsualRoot(git)) ?? askGit(git, directory);
}

/** Most runs start at the root of an ordinary clone. The git that tells its `HEAD` then goes on to read its objects. */
async function asUsualRoot(git: Git): Promise<Location | undefined> {
  const gitFolder = join(git.directory, '.git');
  if (MOVES_GIT.some((name) => name in process.env) || !isUsualGitFolder(gitFolder)) return undefined;
  const head = await findCommit(git, 'HEAD');
  return head === undefined ? undefined : { kind: 'checkout', git, folder: '', gitFolder, head };
}

async function askGit(git: Git, directory: string): Promise<Location> {
  const plainFolder: Location = { kind: 'folder', git, folder: '', gitFolder: '' };
  const { stdout, stderr } = await git.run(['rev-parse', ...QUESTIONS]);
  const [isCheckout, prefix = '', commonFolder, head] = stdout.toString().split('\n');
  if (!commonFolder) {
    if (/not a git repository/.test(stderr)) return plainFolder;
    throw new UsageError(`git cannot open ${directory}: ${stderr}`);
  }
  const found = { gitFolder: resolve(git.directory, commonFolder), head: head || undefined };
  if (isCheckout !== 'true') return { kind: 'bare', git, folder: '', ...found };
  // Git lists nothing in an ignored folder, which would pass as a clean result.
  if (prefix !== '' && (await git.run(['--no-literal-pathspecs', 'check-ignore', '.'])).status === 0)
    return plainFolder;
  const root = resolve(git.directory, prefix.replace(/[^/]+/g, '..'));
  return { kind: 'checkout', git: new Git(root), folder: prefix.slice(0, -1), ...found };
}
