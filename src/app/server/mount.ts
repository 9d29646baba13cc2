import { Webhooks } from '@octokit/webhooks';
import type { ApplicationFunctionOptions, Probot } from 'probot';
import { UsageError } from '../../util/usage-error.js';
import { answerHealth } from './health-routes.js';
import { startService } from './service.js';
import { readSettings } from './settings.js';
import { drainOnSignals } from './signals.js';
import { openStandardOutput } from './standard-output.js';

/** Runs the service inside another's Probot. */
export async function mount(probot: Probot, addHandler?: ApplicationFunctionOptions['addHandler']): Promise<void> {
  // Probot keeps its secret to itself, but what it signs shows whether that is its well-known default.
  if (await new Webhooks({ secret: 'development' }).verify('probe', await probot.webhooks.sign('probe'))) {
    throw new UsageError(
      "WEBHOOK_SECRET is not set, so anybody could sign a webhook. Set it to the App's webhook secret.",
    );
  }
  const settings = readSettings(process.env);
  const service = await startService(probot, settings, { role: 'all', logSink: await openStandardOutput(settings) });
  probot.onAny((event) => service.accept(event));
  drainOnSignals(service.log, () => service.stop());
  try {
    addHandler?.((request, response) => answerHealth(service, request, response));
  } catch {
    service.log.info('This Probot has no server of its own, so there is no /healthz, /readyz or /metrics');
  }
}
