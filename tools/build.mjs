import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

const entries = {
  action: 'src/app/action/main.ts',
  cli: 'src/cli/main.ts',
  index: 'src/index.ts',
  'job-thread': 'src/app/server/threads/job-thread.ts',
  'parse-worker': 'src/facts/parse-worker.ts',
};

const sources = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
const hash = createHash('sha256').update(readFileSync('package.json'));
for (const path of sources.sort()) hash.update(readFileSync(`src/${path}`));

await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.20',
  packages: 'external',
  define: { SOURCE_HASH: JSON.stringify(hash.digest('hex').slice(0, 12)) },
  logLevel: 'warning',
});
if (existsSync('dist/cli.js')) chmodSync('dist/cli.js', 0o755);

if (!process.argv.includes('--no-types')) {
  const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}
