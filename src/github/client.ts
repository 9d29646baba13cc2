import { Octokit } from '@octokit/rest';
import type { Logger } from 'pino';

/** What a response says is left of one hourly allowance. */
export interface RateLimit {
  /** `core` for REST, or `graphql`. */
  readonly resource: string;
  readonly limit: number;
  readonly remaining: number;
  readonly resetAt: Date;
}

export interface ClientOptions {
  /** The API's whole base URL. With `/api/v3` at its end, GraphQL goes to `/api/graphql`. */
  readonly baseUrl?: string;
  /** For one request, its body included. */
  readonly timeoutMs?: number;
  /** Gets a line for each request, at the level `debug`. */
  readonly log?: Logger;
  /** Ends every request of this client. */
  readonly signal?: AbortSignal;
  /** Sees each response, failures too. */
  readonly onResponse?: (status: number, rateLimit: RateLimit | undefined) => void;
}

const DEFAULT_TIMEOUT_MS = 30_000;
const PUBLIC_API_URL = 'https://api.github.com';

/** A client for one token, or for none. It never waits out a limit or repeats a call: the queue does both. */
export function createTokenClient(token: string | undefined, options: ClientOptions = {}): Octokit {
  const { baseUrl, log } = options;
  const debug = (message: string): void => log?.debug(message);
  return new Octokit({
    auth: token,
    userAgent: 'docsteward',
    ...(baseUrl && { baseUrl }),
    request: { fetch: createFetch(options) },
    // Octokit's own `debug` holds whole requests, and its `error` is every 404 that we expect.
    log: { debug() {}, info: debug, error: debug, warn: (message) => log?.warn(message) },
  });
}

/** The API's base URL, from `GITHUB_API_URL` or else from Probot's `GHE_HOST` and `GHE_PROTOCOL`. */
export function apiUrlOf(env: Readonly<Record<string, string | undefined>>): string {
  if (env.GITHUB_API_URL) return env.GITHUB_API_URL.replace(/\/$/, '');
  return env.GHE_HOST ? `${env.GHE_PROTOCOL || 'https'}://${env.GHE_HOST}/api/v3` : PUBLIC_API_URL;
}

/** The site that an API belongs to. */
export function webUrlOf(apiUrl: string): string {
  const url = new URL(apiUrl);
  if (!url.pathname.startsWith('/api/v3')) url.hostname = url.hostname.replace(/^api\./, '');
  return url.origin;
}

export function createFetch({ timeoutMs = DEFAULT_TIMEOUT_MS, signal, onResponse }: ClientOptions = {}): typeof fetch {
  return async (url, init) => {
    const controller = new AbortController();
    const signals = [signal, init?.signal];
    const abort = (): void => controller.abort(signals.find((outer) => outer?.aborted)?.reason);
    const timer = setTimeout(() => controller.abort(new Error(`GitHub gave no answer in ${timeoutMs} ms`)), timeoutMs);
    for (const outer of signals) outer?.addEventListener('abort', abort);
    if (signals.some((outer) => outer?.aborted)) abort();
    try {
      const response = await fetch(url, { ...init, signal: controller.signal });
      onResponse?.(response.status, rateLimitOf(response.headers));
      return await buffered(response);
    } finally {
      clearTimeout(timer);
      for (const outer of signals) outer?.removeEventListener('abort', abort);
    }
  };
}

/** Octokit takes a body that breaks off for an empty success, so it is read here, where that throws. */
async function buffered(response: Response): Promise<Response> {
  if (!response.body) return response;
  const chunks: Uint8Array[] = [];
  for await (const chunk of response.body) chunks.push(chunk);
  // As a stream the bytes are not copied again, and a large tree has 25 MB of them.
  const body = new ReadableStream<Uint8Array>({
    pull(stream) {
      const chunk = chunks.shift();
      if (chunk) stream.enqueue(chunk);
      else stream.close();
    },
  });
  const copy = new Response(body, response);
  return Object.defineProperty(copy, 'url', { value: response.url });
}

function rateLimitOf(headers: Headers): RateLimit | undefined {
  if (!headers.has('x-ratelimit-remaining')) return undefined;
  return {
    resource: headers.get('x-ratelimit-resource') ?? 'core',
    limit: Number(headers.get('x-ratelimit-limit')),
    remaining: Number(headers.get('x-ratelimit-remaining')),
    resetAt: new Date(Number(headers.get('x-ratelimit-reset')) * 1000),
  };
}
