import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Probot } from 'probot';
import { createOctokitClass } from '../../github/client.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import { createLogger } from '../attempt/log.js';
import type { Credentials } from './credentials.js';
import { answerHealth, pathOf, reply } from './health-routes.js';
import { type Service, type ServiceOptions, startService } from './service.js';
import { type Environment, readSettings } from './settings.js';
import { receiveWebhook } from './webhook-route.js';

export interface RunningServer {
  readonly service: Service;
  readonly url: string;
  readonly webhookUrl: string;
  stop(graceMs?: number): Promise<void>;
}

const REQUEST_TIMEOUT_MS = 30_000;
/** Longer than load balancers keep an idle connection, so that none is closed under a delivery. */
const KEEP_ALIVE_MS = 75_000;

/** The service behind its own HTTP server. */
export async function startServer(
  env: Environment,
  credentials: Credentials,
  options: ServiceOptions,
): Promise<RunningServer> {
  const settings = readSettings(env);
  const { apiUrl, host, port, webhookPath } = settings;
  const { role, logSink } = options;
  const log = createLogger(settings.logLevel, logSink);
  const probot = await new Probot({ ...credentials, log, baseUrl: apiUrl, Octokit: createOctokitClass() }).ready();

  // The port comes first, so that a server that cannot have it has started no job.
  const http = createServer({ requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS });
  await once(http.listen(port, host), 'listening').catch((error) => {
    throw new UsageError(`Cannot listen on ${host}:${port}, which HOST and PORT set: ${messageOf(error)}`);
  });
  const closeHttp = (): Promise<unknown> => new Promise((resolve) => http.close(resolve).closeAllConnections());
  const starting = startService(probot, settings, options);

  const route = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const service = await starting;
    if (await answerHealth(service, request, response)) return;
    // Registration gives GitHub the server's root as the webhook's address.
    const isWebhook = request.method === 'POST' && [webhookPath, '/'].includes(pathOf(request));
    if (!isWebhook || role === 'worker') return reply(response, 404, 'Not found.');
    const startedAt = performance.now();
    const [status, text] = await receiveWebhook(probot, service, request);
    if (status !== 200) log.warn({ deliveryId: request.headers['x-github-delivery'], status }, text);
    reply(response, status, text);
    service.metrics.noteWebhook(status, performance.now() - startedAt);
  };
  http.on('request', (request, response) => {
    route(request, response).catch((err) => {
      log.warn({ err }, 'A request could not be answered');
      response.destroy();
    });
  });

  const service = await starting.catch(async (error) => {
    await closeHttp();
    throw error;
  });
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(http.address() as AddressInfo).port}`;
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
