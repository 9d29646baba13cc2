// Builds the package for npm, also on a global install from git, which npm gets wrong (npm/cli#8440): where it means
// to fetch the clone's dependencies, it links the temporary clone into the global folder. It then runs this once more.
// package.json bundles one small dependency only so that npm unpacks the others afterwards, not while that link stands.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const { _PACOTE_NO_PREPARE_, npm_config_global, npm_config_location, npm_config_global_prefix } = process.env;
const isStrayInstall = _PACOTE_NO_PREPARE_ && (npm_config_global === 'true' || npm_config_location === 'global');

/** The package would be unpacked through the link, and vanish with the clone. */
function undoLink() {
  const { name } = JSON.parse(readFileSync('package.json', 'utf8'));
  const link = join(npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  rmSync(link, { force: true });
  mkdirSync(link, { recursive: true });
}

function installBuildTools() {
  const here = '--global=false --location=project --prefix=.';
  execSync(`npm ci ${here} --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error`, {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

if (isStrayInstall) undoLink();
else {
  if (!existsSync('node_modules/esbuild')) installBuildTools();
  await import('./build.mjs');
}
