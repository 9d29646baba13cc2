import type { IncomingMessage, ServerResponse } from 'node:http';
import { Probot } from 'probot';
import { createLogger } from '../attempt/log.js';
import type { Credentials } from './credentials.js';
import { answerHealth, pathOf, reply } from './health-routes.js';
import { listen, type Port } from './listen.js';
import { createOctokitClass } from './probot-client.js';
import { type Service, type ServiceOptions, startService } from './service.js';
import { type Environment, readSettings } from './settings.js';
import { receiveWebhook } from './webhook-route.js';

export interface RunningServer {
  readonly service: Service;
  readonly url: string;
  readonly webhookUrl: string;
  stop(graceMs?: number): Promise<void>;
}

/** The service behind its own HTTP server. */
export async function startServer(
  env: Environment,
  credentials: Credentials,
  options: ServiceOptions,
  port?: Port,
): Promise<RunningServer> {
  const settings = readSettings(env);
  const { apiUrl, webhookPath } = settings;
  const { role, logSink } = options;
  const log = createLogger(settings.logLevel, logSink);
  const probot = await new Probot({ ...credentials, log, baseUrl: apiUrl, Octokit: createOctokitClass() }).ready();

  // The port comes first, so that a server that cannot have it has started no job.
  const { http, url } = port ?? (await listen(settings));
  const closeHttp = (): Promise<unknown> => new Promise((resolve) => http.close(resolve).closeAllConnections());
  const starting = startService(probot, settings, options);

  const route = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const service = await starting;
    if (await answerHealth(service, request, response)) return;
    // Probot's own registration gives GitHub the server's root as the webhook's address.
    const isWebhook = request.method === 'POST' && [webhookPath, '/'].includes(pathOf(request));
    if (!isWebhook || role === 'worker') return reply(response, 404, 'Not found.');
    const startedAt = performance.now();
    const [status, text] = await receiveWebhook(probot, service, request);
    if (status !== 200) log.warn({ deliveryId: request.headers['x-github-delivery'], status }, text);
    reply(response, status, text);
    service.metrics.noteWebhook(status, performance.now() - startedAt);
  };
  http.removeAllListeners('request').on('request', (request, response) => {
    route(request, response).catch((err) => {
      log.warn({ err }, 'A request could not be answered');
      response.destroy();
    });
  });

  const service = await starting.catch(async (error) => {
    // Whoever gave us the port may still have an answer to send on it.
    if (port) http.close();
    else await closeHttp();
    throw error;
  });
  log.info({ role, store: settings.redisUrl ? 'redis' : 'sqlite', apiUrl }, `Listening on ${url}`);
  return {
    service,
    url,
    webhookUrl: url + webhookPath,
    async stop(graceMs) {
      // The port stays open meanwhile, so that deliveries are still stored and /healthz holds.
      await service.stop(graceMs);
      await closeHttp();
    },
  };
}
