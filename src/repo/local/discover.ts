import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../usage-error.js';
import { Git } from './git.js';

/** Where a folder stands in git. */
export interface Location {
  /** A checkout, a bare clone, or a plain folder with no history. */
  readonly kind: 'checkout' | 'bare' | 'folder';
  readonly root: string;
  /** The folder that was opened, from the root. */
  readonly folder: string;
  /** Git's own folder, shared by all work trees. Empty for a plain folder. */
  readonly gitFolder: string;
  /** What `HEAD` named at the time. `undefined` before the first commit. */
  readonly head?: string;
}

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
  const plainFolder: Location = { kind: 'folder', root: git.directory, folder: '', gitFolder: '' };
  const { stdout, stderr } = await git.run(['rev-parse', ...QUESTIONS]);
  const [isCheckout, prefix = '', commonFolder, head] = stdout.toString().split('\n');
  if (!commonFolder) {
    if (/not a git repository/.test(stderr)) return plainFolder;
    throw new UsageError(`git cannot open ${directory}: ${stderr}`);
  }
  const found = { gitFolder: resolve(git.directory, commonFolder), head: head || undefined };
  if (isCheckout !== 'true') return { kind: 'bare', root: git.directory, folder: '', ...found };
  // Git lists nothing in an ignored folder, which would pass as a clean result.
  if (prefix !== '' && (await git.run(['--no-literal-pathspecs', 'check-ignore', '.'])).status === 0)
    return plainFolder;
  const root = resolve(git.directory, prefix.replace(/[^/]+/g, '..'));
  return { kind: 'checkout', root, folder: prefix.slice(0, -1), ...found };
}
