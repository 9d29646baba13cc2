// The packages with binaries, which cannot be bundled.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

export const PARSER_PACKAGES = ['satteri', '@vscode/tree-sitter-wasm'];

/** GitHub's usual runners. Elsewhere remark reads the docs, more slowly. */
const PLATFORMS = ['linux-x64-gnu', 'linux-arm64-gnu', 'darwin-arm64', 'win32-x64-msvc'];

export function addParsers(folder, isForThisPlatform) {
  const grammars = readFileSync('src/code/read/tree-sitter.ts', 'utf8');
  const isNeeded = (path) => {
    const grammar = /^tree-sitter-(.+)\.wasm$/.exec(basename(path))?.[1];
    return grammar ? new RegExp(`^ {2}'?${grammar}'?: \\[`, 'm').test(grammars) : !/\.(d\.ts|map)$/.test(path);
  };
  const copy = (name) =>
    cpSync(join('node_modules', name), join(folder, 'node_modules', name), { recursive: true, filter: isNeeded });
  const installed = readdirSync('node_modules/@bruits').map((name) => `@bruits/${name}`);
  const binaries = isForThisPlatform ? installed : PLATFORMS.map((platform) => `@bruits/satteri-${platform}`);
  PARSER_PACKAGES.forEach(copy);
  for (const name of binaries) {
    if (installed.includes(name)) copy(name);
    else download(name, join(folder, 'node_modules', name));
  }
}

function download(name, target) {
  const { version, integrity } = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages[`node_modules/${name}`];
  const scratch = mkdtempSync(join(tmpdir(), 'docsteward-release-'));
  try {
    const output = execFileSync('npm', ['pack', '--json', '--prefer-offline', `${name}@${version}`], { cwd: scratch });
    const [packed] = Object.values(JSON.parse(output));
    if (packed.integrity !== integrity) throw new Error(`${name}@${version} is not the one in the lock file.`);
    mkdirSync(target, { recursive: true });
    execFileSync('tar', ['-xzf', join(scratch, packed.filename), '-C', target, '--strip-components=1']);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
