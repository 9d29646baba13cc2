import { isIP } from 'node:net';
import pLimit, { type LimitFunction } from 'p-limit';
import { getOrCreate, isObject } from '../../util/collections.js';
import type { Network } from './network.js';
import { type Method, type Reply, send } from './send.js';

/** `unknown` covers a refused address, a timeout, a broken connection and a host that is left in peace. */
export type Answer = Reply | 'no-such-name' | 'unknown';

interface Host {
  readonly limit: LimitFunction;
  failures: number;
  /** Settles when the wait that the host asked for is over. */
  pause?: Promise<void>;
}

const REQUESTS_AT_ONCE = 16;
const REQUESTS_AT_ONCE_PER_HOST = 2;
const MAX_FAILURES_IN_A_ROW = 4;
const MAX_WAIT = 30_000;
const DEFAULT_WAIT = 5_000;

/** Sends single requests politely, and only to addresses that the network allows. */
export class Hosts {
  readonly #hosts = new Map<string, Host>();
  readonly #limit = pLimit(REQUESTS_AT_ONCE);

  constructor(
    private readonly network: Network,
    private readonly signal: AbortSignal,
  ) {}

  ask(url: URL, method: Method): Promise<Answer> {
    const host = getOrCreate(
      this.#hosts,
      url.host,
      (): Host => ({ limit: pLimit(REQUESTS_AT_ONCE_PER_HOST), failures: 0 }),
    );
    return host.limit(async () => {
      const first = await this.#askOnce(host, url, method);
      if (!isBusy(first)) return first;
      const wait = waitFor(first.retryAfter);
      if (wait > MAX_WAIT) host.failures = Infinity;
      else host.pause = this.network.wait(wait, this.signal).catch(() => {});
      return this.#askOnce(host, url, method);
    });
  }

  async #askOnce(host: Host, url: URL, method: Method): Promise<Answer> {
    await host.pause;
    const answer = await this.#limit(() =>
      host.failures >= MAX_FAILURES_IN_A_ROW || this.signal.aborted ? 'unknown' : this.#connect(url, method),
    );
    if (answer === 'unknown' || isBusy(answer)) host.failures++;
    else if (host.failures < MAX_FAILURES_IN_A_ROW) host.failures = 0;
    return answer;
  }

  async #connect(url: URL, method: Method): Promise<Answer> {
    const name = url.hostname.replace(/^\[|\]$/g, '');
    try {
      const addresses = isIP(name) ? [name] : await this.network.resolve(name);
      if (addresses.length === 0 || !addresses.every((address) => this.network.mayConnectTo(address))) return 'unknown';
      return await send(url, method, addresses, this.network.timeLimit, this.signal);
    } catch (error) {
      return isObject(error) && error.code === 'ENOTFOUND' ? 'no-such-name' : 'unknown';
    }
  }
}

function isBusy(answer: Answer): answer is Reply {
  return (
    typeof answer === 'object' && (answer.status === 429 || (answer.status === 503 && answer.retryAfter !== undefined))
  );
}

/** `Retry-After` is a number of seconds, or a date. */
function waitFor(retryAfter: string = ''): number {
  const wait = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return Number.isNaN(wait) ? DEFAULT_WAIT : Math.max(wait, 0);
}
