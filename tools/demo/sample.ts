import { daysBefore } from '../../src/history/days.js';
import type { Files, HostedRepository, StandIn } from '../stand-in/index.js';

const lines = (...texts: string[]): string => `${texts.join('\n')}\n`;

const SETUP = lines('# Setup', '', 'Install Node, then start the shop with `npm run start`.');
const DEPLOY = lines(
  '# Deploying',
  '',
  'Tag a release, and wait for the build.',
  '',
  '## Rolling back',
  '',
  'Tag again.',
);
const MAILER = lines('export function sendReceipt(order: string): string {', "  return 'Thank you for ' + order;", '}');

const auth = (minutes: number): string => lines(`export const SESSION_MINUTES = ${minutes};`);

const manifest = (scripts: object): string => `${JSON.stringify({ name: 'shop', scripts }, null, 2)}\n`;

const FIRST_FILES: Files = {
  'README.md': lines(
    '# Shop',
    '',
    '- [Set it up](docs/setup.md)',
    '- [Signing in](docs/auth.md)',
    '- [Roll back a release](docs/deploy.md#rolling-back)',
  ),
  'AGENTS.md': lines('# For agents', '', 'Receipts are sent from `src/mailer.ts`.', '', 'Run `npm run verify` last.'),
  'docs/setup.md': SETUP,
  'docs/deploy.md': DEPLOY,
  'docs/auth.md': lines(
    '# Signing in',
    '',
    '## Sessions',
    '',
    'A session lasts 30 minutes. `SESSION_MINUTES` in `src/auth.ts` sets that.',
  ),
  'docs/backups.md': lines('# Backups', '', 'The database is copied every night.'),
  'package.json': manifest({ start: 'node src/auth.ts', verify: 'tsc' }),
  'src/auth.ts': auth(30),
  'src/mailer.ts': MAILER,
};

/** By age in days. Each leaves a doc behind, for the audit to find. */
const OLDER_CHANGES: readonly [days: number, message: string, files: Files][] = [
  [40, 'Move the mailer', { 'src/mailer.ts': null, 'src/mail/receipts.ts': MAILER }],
  [25, 'Gather the runbooks', { 'docs/deploy.md': null, 'docs/runbooks/deploy.md': DEPLOY }],
  [10, 'Test in place of verifying', { 'package.json': manifest({ start: 'node src/auth.ts', test: 'vitest' }) }],
];

/** A small repository whose branch `topic` renames a doc and changes a value that another states. */
export function createSample(github: StandIn): HostedRepository {
  const repository = github.createRepository({ owner: 'example', name: 'shop' });
  const daysAgo = (days: number): string => daysBefore(github.clock.now(), days).toISOString();
  repository.push('main', FIRST_FILES, { message: 'Open the shop', date: daysAgo(60) });
  for (const [days, message, files] of OLDER_CHANGES) repository.push('main', files, { message, date: daysAgo(days) });
  const change = { 'docs/setup.md': null, 'docs/install.md': SETUP, 'src/auth.ts': auth(60) };
  repository.push('topic', change, { message: 'Lengthen sessions, and rename the setup guide' });
  return repository;
}
