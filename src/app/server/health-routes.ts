import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Service } from './service.js';

export function pathOf(request: IncomingMessage): string {
  return request.url?.split('?')[0] ?? '';
}

export function reply(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

/** Answers `/ping`, `/healthz`, `/readyz` and `/metrics`. False for any other request. */
export async function answerHealth(
  service: Service,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return false;
  switch (pathOf(request)) {
    case '/ping':
      // As Probot answers, for the probes that hosts set up for it.
      response.writeHead(200, { 'content-type': 'text/plain' }).end('PONG');
      return true;
    case '/healthz':
      reply(response, 200, 'ok');
      return true;
    case '/readyz': {
      const obstacle = await obstacleOf(service);
      reply(response, obstacle ? 503 : 200, obstacle ?? 'ok');
      return true;
    }
    case '/metrics': {
      const { contentType, text } = await service.metrics.render();
      response.writeHead(200, { 'content-type': contentType }).end(text);
      return true;
    }
    default:
      return false;
  }
}

async function obstacleOf(service: Service): Promise<string | undefined> {
  if (service.isStopping) return 'The server is stopping.';
  return service.store.ping().then(
    () => undefined,
    () => 'The queue cannot be written to.',
  );
}
