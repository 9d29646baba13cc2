import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A smee server on loopback. Like the real one, it answers 200 whether or not anybody listens. */
export async function useSmee() {
  const listeners = new Set<ServerResponse>();
  const smee = { url: '', isDown: false, dropListeners: () => listeners.forEach((listener) => void listener.end()) };
  const server = createServer(async (request, response) => {
    if (smee.isDown) return void response.writeHead(503).end();
    if (request.url === '/new') return void response.writeHead(307, { location: `${smee.url}/channel` }).end();
    if (request.method === 'GET') {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('event: ready\ndata: {}\n\n');
      return void listeners.add(response.on('close', () => listeners.delete(response)));
    }
    const event = JSON.stringify({ ...request.headers, body: await json(request), query: {} });
    for (const listener of listeners) listener.write(`data: ${event}\n\n`);
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  smee.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return smee;
}
