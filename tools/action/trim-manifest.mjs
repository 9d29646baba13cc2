// Cuts a copy of package.json down to what building the Action needs. The lock file still pins every version.
import { readFileSync, writeFileSync } from 'node:fs';

const SERVER_AND_CLI = [
  '@modelcontextprotocol/server',
  '@octokit/webhooks',
  '@probot/get-private-key',
  '@probot/pino',
  'birpc',
  'bullmq',
  'commander',
  'ioredis',
  'libsql',
  'minisearch',
  'probot',
  'prom-client',
  'smee-client',
  'stemmer',
];

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
for (const name of SERVER_AND_CLI) delete manifest.dependencies[name];
manifest.devDependencies = { esbuild: manifest.devDependencies.esbuild };
writeFileSync('package.json', JSON.stringify(manifest, null, 2));
