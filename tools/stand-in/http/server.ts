import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { World } from '../model/world.js';
import { Dispatcher, type Outcome } from './dispatch.js';
import { Refusal } from './reply.js';
import { answerSite } from './site.js';

/** Serves a world on a free loopback port. */
export async function listen(world: World): Promise<Server> {
  const dispatcher = new Dispatcher(world);
  // Longer than any client keeps a connection, so that a busy test never races a closing one.
  const server = createServer({ keepAliveTimeout: 600_000 }, async (request, response) => {
    send(world, response, await receive(world, dispatcher, request));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  world.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return server;
}

async function receive(world: World, dispatcher: Dispatcher, request: IncomingMessage): Promise<Outcome> {
  let body: unknown;
  try {
    const bytes = await buffer(request);
    const isForm = request.headers['content-type'] === 'application/x-www-form-urlencoded';
    const form = new URLSearchParams(isForm ? bytes.toString() : '');
    const page = answerSite(world, request.method ?? 'GET', new URL(request.url ?? '/', world.origin), form);
    if (page) return page;
    body = bytes.length > 0 ? JSON.parse(bytes.toString()) : undefined;
  } catch {
    return new Refusal(400, 'Problems parsing JSON').reply;
  }
  return dispatcher.dispatch(request, body);
}

function send(world: World, response: ServerResponse, outcome: Outcome): void {
  if (outcome === 'hang') return;
  if (outcome === 'drop') return void response.destroy();
  const { status, headers, body } = outcome;
  const date = world.clock.now().toUTCString();
  response.writeHead(status, { 'content-type': 'application/json; charset=utf-8', date, ...headers });
  response.end(body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}
