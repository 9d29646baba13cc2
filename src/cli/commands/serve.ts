import { readCredentials } from '../../app/server/credentials.js';
import { readEnvironment } from '../../app/server/env-file.js';
import { startRegistration } from '../../app/server/registration.js';
import { type RunningServer, startServer } from '../../app/server/server.js';
import { type Role, readSettings } from '../../app/server/settings.js';
import { drainOnSignals } from '../../app/server/signals.js';
import { openStandardOutput } from '../../app/server/standard-output.js';
import { lowerPriority } from '../../util/priority.js';

export async function serve({ role }: { readonly role: Role }): Promise<void> {
  const env = readEnvironment();
  const settings = readSettings(env);
  const credentials = readCredentials(env);
  if (!credentials) return startRegistration(env);

  // On a machine that it shares with the web role, that one has GitHub waiting.
  if (role === 'worker') lowerPriority();
  const server = await startServer(env, credentials, { role, logSink: await openStandardOutput(settings) });
  drainOnSignals(server.service.log, () => server.stop());
  if (settings.webhookProxyUrl && role !== 'worker') await forwardWebhooks(settings.webhookProxyUrl, server);
}

/** Fetches webhooks from a smee.io channel, for a machine that GitHub cannot reach. */
async function forwardWebhooks(source: string, { webhookUrl, service }: RunningServer): Promise<void> {
  const { SmeeClient } = await import('smee-client');
  const { log } = service;
  // It keeps trying, and logs each failure itself.
  new SmeeClient({ source, target: webhookUrl, logger: log }).start().catch(() => {});
}
