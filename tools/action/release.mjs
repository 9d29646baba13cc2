// Writes the tree that a release tag holds: an Action that runs with nothing installed.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { parse, stringify } from 'yaml';
import { sourceHashDefinition } from '../source-hash.mjs';
import { addParsers, PARSER_PACKAGES } from './parsers.mjs';

const ENTRIES = { action: 'src/app/action/main.ts', 'parse-worker': 'src/facts/parse-worker.ts' };
/** Bundled CommonJS still calls `require` for Node's own modules. */
const REQUIRE = "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);";

function readArguments() {
  const options = { 'this-platform': { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length !== 1) throw new Error('Usage: npm run release:action -- DIR [--this-platform]');
  const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  if (existsSync(folder) && readdirSync(folder).some((name) => name !== '.git')) {
    throw new Error(`${folder} is not empty.`);
  }
  return { folder, isForThisPlatform: values['this-platform'] === true };
}

async function bundle(folder) {
  const { metafile } = await build({
    entryPoints: ENTRIES,
    outdir: join(folder, 'dist'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.20',
    mainFields: ['module', 'main'],
    external: PARSER_PACKAGES,
    banner: { js: REQUIRE },
    define: sourceHashDefinition(),
    metafile: true,
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
}

function licensesOf(packageFolders) {
  const notices = [...new Set(packageFolders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((one) => /^licen[sc]e/i.test(one));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n`);
}

function writeManifests(folder) {
  const action = parse(readFileSync('action.yml', 'utf8'));
  writeFileSync(
    join(folder, 'action.yml'),
    stringify({ ...action, runs: { using: 'node24', main: 'dist/action.js' } }),
  );
  const { name, version, type, imports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const manifest = { name, version, type, private: true, imports: { '#parse-worker': imports['#parse-worker'] } };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

try {
  const { folder, isForThisPlatform } = readArguments();
  mkdirSync(folder, { recursive: true });
  const packages = [...(await bundle(folder)), ...PARSER_PACKAGES.map((name) => join('node_modules', name))];
  addParsers(folder, isForThisPlatform);
  writeFileSync(join(folder, 'licenses.txt'), licensesOf(packages));
  writeManifests(folder);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
