import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Contender } from './race.js';

const PACKAGES = ['rumdl@0.2.75', 'remark-cli@12.0.1', 'remark-validate-links@13.1.0'];
const RUMDL_ARGUMENTS = ['check', '--no-config', '--no-cache', '--enable', 'MD051,MD052,MD057', '.'];
const LYCHEE_ARGUMENTS = ['--offline', '--include-fragments', '--no-progress', '--extensions', 'md'];

export type Peers = Record<'lychee' | 'rumdl' | 'remark', Contender>;

/** Installs the peers on first use, except lychee, which must be on the PATH. Nothing else needs them. */
export function installPeers(cwd: string): Peers {
  const folder = resolve('node_modules/.cache/bench', PACKAGES.join('+'));
  const modules = join(folder, 'node_modules');
  if (!existsSync(join(modules, '.package-lock.json'))) {
    mkdirSync(folder, { recursive: true });
    execFileSync('npm', ['install', '--silent', '--no-audit', '--prefix', folder, ...PACKAGES], { stdio: 'inherit' });
  }
  const plugin = join(modules, 'remark-validate-links/index.js');
  const remark = [join(modules, 'remark-cli/cli.js'), '.', '--no-config', '--quiet', '--no-stdout'];
  return {
    rumdl: { cwd, command: [process.execPath, join(modules, 'rumdl/bin/rumdl'), ...RUMDL_ARGUMENTS] },
    lychee: { cwd, command: ['lychee', ...LYCHEE_ARGUMENTS, '--root-dir', cwd, '.'] },
    remark: { cwd, command: [process.execPath, ...remark, '--use', `${plugin}=repository:false`], maxRuns: 3 },
  };
}
