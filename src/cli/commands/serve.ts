import { setFlagsFromString } from 'node:v8';
import { createLogger } from '../../app/attempt/log.js';
import { readCredentials } from '../../app/server/credentials.js';
import { readEnvironment } from '../../app/server/env-file.js';
import type { Port } from '../../app/server/listen.js';
import { startServer } from '../../app/server/server.js';
import { type Environment, type Role, readSettings } from '../../app/server/settings.js';
import { drainOnSignals } from '../../app/server/signals.js';
import { openStandardOutput } from '../../app/server/standard-output.js';
import { lowerPriority } from '../../util/priority.js';

export async function serve({ role }: { readonly role: Role }): Promise<void> {
  const given = readEnvironment();
  const settings = readSettings(given);
  const logSink = await openStandardOutput(settings);

  async function start(env: Environment, port?: Port): Promise<void> {
    const credentials = readCredentials(env);
    if (!credentials) {
      const { startRegistration } = await import('../../app/server/registration/index.js');
      return startRegistration(env, createLogger(settings.logLevel, logSink), start);
    }
    // By default V8 lets a large job's heap nearly double between collections.
    setFlagsFromString('--heap-growing-percent=25');
    // On a machine that it shares with the web role, that one has GitHub waiting.
    if (role === 'worker') lowerPriority();
    const { service, webhookUrl, stop } = await startServer(env, credentials, { role, logSink }, port);
    drainOnSignals(service.log, () => stop());
    const { webhookProxyUrl } = readSettings(env);
    if (!webhookProxyUrl || role === 'worker') return;
    await (await import('../../app/server/smee.js')).forwardWebhooks(webhookProxyUrl, webhookUrl, service.log);
  }

  await start(given);
}
