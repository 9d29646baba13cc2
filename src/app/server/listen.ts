import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, UsageError } from '../../util/usage-error.js';
import type { Settings } from './settings.js';

/** An open port. Registration hands its own on to the App, so that nothing sent meanwhile is refused. */
export interface Port {
  readonly http: Server;
  readonly url: string;
}

const REQUEST_TIMEOUT_MS = 30_000;
/** Longer than load balancers keep an idle connection, so that none is closed under a delivery. */
const KEEP_ALIVE_MS = 75_000;

export async function listen({ host, port }: Settings): Promise<Port> {
  const http = createServer({ requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS });
  await once(http.listen(port, host), 'listening').catch((error) => {
    throw new UsageError(`Cannot listen on ${host}:${port}, which HOST and PORT set: ${messageOf(error)}`);
  });
  return { http, url: `http://${host.includes(':') ? `[${host}]` : host}:${(http.address() as AddressInfo).port}` };
}
