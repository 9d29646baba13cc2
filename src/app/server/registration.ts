import { copyFileSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { run } from 'probot';
import { UsageError } from '../../util/usage-error.js';
import type { Environment } from './settings.js';

/** Serves Probot's page that registers the App from `app.yml` and writes its credentials to `.env`. */
export async function startRegistration(env: Environment): Promise<void> {
  if (env.NODE_ENV === 'production') {
    throw new UsageError(
      'APP_ID, PRIVATE_KEY and WEBHOOK_SECRET are not set. To register the App, start it once without NODE_ENV=production.',
    );
  }
  // Probot looks only in the current folder, and without the file would register an App with no permissions.
  if (!existsSync('app.yml')) {
    const packageFolder = dirname(dirname(createRequire(import.meta.url).resolve('#job-thread')));
    copyFileSync(join(packageFolder, 'app.yml'), 'app.yml');
  }
  const { SmeeClient } = await import('smee-client');
  // The file that it writes holds the private key.
  process.umask(0o077);
  await run(() => {}, { SmeeClient });
}
