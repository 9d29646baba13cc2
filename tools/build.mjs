// Builds dist/. QUICK_BUILD=1 leaves out the types and the bytecode, which no result depends on.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { sourceHashDefinition } from './source-hash.mjs';

const COMMAND = 'dist/docsteward.cjs';
const ENTRIES = {
  action: 'src/app/action/main.ts',
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  'job-thread': 'src/app/server/threads/job-thread.ts',
  'parse-worker': 'src/facts/parse-worker.ts',
};

/** Many checks need none of these, so each has its own bundle. */
const LARGE_LIBRARIES = ['diff', 'htmlparser2', 'ipaddr.js', 'jsonc-parser', 'smol-toml', 'yaml', 'zod'];

const define = sourceHashDefinition();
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
  await build({ ...shared, entryPoints: ['src/cli/launch.cts'], outfile: COMMAND, format: 'cjs', bundle: false });
  chmodSync(COMMAND, 0o755);
}

/** `check` and the libraries that it needs, each as one function. See src/cli/launch.cts. */
async function buildBundles() {
  const otherCommands = {
    name: 'other-commands',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\.\/commands\// }, ({ path, importer }) => ({
        external: importer === resolve(ENTRIES.cli) && !path.endsWith('/check.js'),
      })),
  };
  mkdirSync('dist/bundles');
  await writeBundle('check', {
    entryPoints: [ENTRIES.cli],
    external: ['remark', 'remark-*', '@babel/parser', ...LARGE_LIBRARIES],
    plugins: [otherCommands],
  });
  for (const name of LARGE_LIBRARIES) await writeBundle(name, { entryPoints: [name] });
}

async function writeBundle(name, options) {
  const { outputFiles } = await build({
    ...shared,
    format: 'cjs',
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'eof',
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    define: { ...define, 'import.meta.url': 'moduleUrl' },
    ...options,
  });
  // It is read as Latin-1, which costs no decoding. Only regular expressions and comments still hold other characters.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(`dist/bundles/${name}.bundle`, `(function (require, module, exports, moduleUrl) {${code}\n})`);
}

/** Checks this project once, and keeps the bytecode of all that ran. The command works without it. */
function writeBytecode() {
  const script = `process.argv = ['node', 'docsteward', 'check', '--no-cache'];
    process.execArgv = [];
    const { bundles, load } = require('./${COMMAND}');
    ${JSON.stringify(LARGE_LIBRARIES)}.forEach(load);
    process.on('exit', () => bundles.forEach(({ script }, name) =>
      fs.writeFileSync('dist/bundles/' + name + '.bytecode', script.createCachedData())));`;
  spawnSync(process.execPath, ['--eval', script], { stdio: 'ignore' });
}

function writeTypes() {
  const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
await buildModules();
await buildBundles();
if (!process.env.QUICK_BUILD) {
  writeTypes();
  writeBytecode();
}
