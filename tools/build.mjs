// Builds dist/. --modules-only leaves out what the Action does not need: the types, and the CLI's quick start.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const ENTRIES = {
  action: 'src/app/action/main.ts',
  index: 'src/index.ts',
  main: 'src/cli/main.ts',
  'job-thread': 'src/app/server/threads/job-thread.ts',
  'parse-worker': 'src/facts/parse-worker.ts',
};

function hashSources() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  const paths = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
  for (const path of paths.sort()) hash.update(readFileSync(`src/${path}`));
  return hash.digest('hex').slice(0, 12);
}

const define = { SOURCE_HASH: JSON.stringify(hashSources()) };
const shared = { bundle: true, platform: 'node', target: 'node20.20', logLevel: 'warning', define };

async function buildModules() {
  await build({
    ...shared,
    entryPoints: ENTRIES,
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    packages: 'external',
  });
  await build({ ...shared, entryPoints: ['src/cli/launch.ts'], outfile: 'dist/cli.js', format: 'esm', bundle: false });
  chmodSync('dist/cli.js', 0o755);
}

/** One function that holds `check` and the libraries that it commonly needs. See src/cli/launch.ts. */
async function buildCheckBundle() {
  const otherCommands = {
    name: 'other-commands',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\.\/commands\// }, ({ path, importer }) => ({
        external: importer === resolve(ENTRIES.main) && !path.endsWith('/check.js'),
      })),
  };
  const { outputFiles } = await build({
    ...shared,
    entryPoints: [ENTRIES.main],
    format: 'cjs',
    write: false,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'eof',
    external: ['remark', 'remark-*', '@babel/parser'],
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    define: { ...define, 'import.meta.url': 'moduleUrl' },
    plugins: [otherCommands],
  });
  // It is read as Latin-1, which costs no decoding. Only regular expressions and comments still hold other characters.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync('dist/check.bundle', `(function (require, moduleUrl) {${code}\n})`);
}

/** Checks this project once, and keeps the bytecode of all that ran. The command works without it. */
function writeBytecode() {
  const script = `process.argv = ['node', 'docsteward', 'check', '--no-cache'];
    process.execArgv = [];
    const { checkScript } = await import('./dist/cli.js');
    process.on('exit', () => fs.writeFileSync('dist/check.bytecode', checkScript.createCachedData()));`;
  spawnSync(process.execPath, ['--input-type=module', '--eval', script], { stdio: 'ignore' });
}

function writeTypes() {
  const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
await buildModules();
if (!process.argv.includes('--modules-only')) {
  await buildCheckBundle();
  writeTypes();
  writeBytecode();
}
