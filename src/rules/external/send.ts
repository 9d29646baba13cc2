import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';

export type Method = 'HEAD' | 'GET';

export interface Reply {
  readonly status: number;
  readonly location?: string;
  readonly retryAfter?: string;
}

const HEADERS = { 'user-agent': 'Mozilla/5.0 (compatible; Docsteward link check)', accept: 'text/html,*/*;q=0.8' };

/** One request, to the given addresses and no other: the name is not resolved again. The body is never read. */
export function send(
  url: URL,
  method: Method,
  addresses: readonly string[],
  timeLimit: number,
  signal: AbortSignal,
): Promise<Reply> {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  const lookup: LookupFunction = (_host, { all }, done) =>
    process.nextTick(() => (all ? done(null, found) : done(null, found[0]?.address ?? '', found[0]?.family)));
  return new Promise((resolve, reject) => {
    const options = { method, lookup, signal, agent: false, headers: HEADERS, maxHeaderSize: 64 * 1024 };
    const request = (url.protocol === 'https:' ? secureRequest : plainRequest)(url, options, (response) => {
      const { location, 'retry-after': retryAfter } = response.headers;
      resolve({ status: response.statusCode ?? 0, location, retryAfter });
      request.destroy();
    });
    const timer = setTimeout(() => request.destroy(new Error('The request timed out.')), timeLimit);
    request.on('error', reject).on('close', () => {
      clearTimeout(timer);
      reject(new Error('The connection closed with no reply.'));
    });
    request.end();
  });
}
