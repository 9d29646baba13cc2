import { once } from '../../util/collections.js';
import { type Answer, Hosts } from './hosts.js';
import type { Network } from './network.js';
import type { Method } from './send.js';

export type UrlVerdict =
  | { readonly status: 'alive' | 'unverifiable' }
  /** `at` is the URL that gave the answer, after redirects. */
  | { readonly status: 'dead'; readonly cause: 404 | 410 | 'no-such-name'; readonly at: string };

const MAX_REDIRECTS = 10;
const WAIT_BEFORE_REPEAT = 2000;
/** With no network every name seems not to exist. If this one does not either, that is the reason. */
const KNOWN_NAME = 'github.com';

/** Gives a function that judges URLs within shared limits. It never rejects. */
export function createProbe(network: Network, signal: AbortSignal): (url: string) => Promise<UrlVerdict> {
  const hosts = new Hosts(network, signal);
  const isOnline = once(() =>
    network.resolve(KNOWN_NAME).then(
      (addresses) => addresses.length > 0,
      () => false,
    ),
  );
  return async (url) => {
    const head = await follow(hosts, url, 'HEAD');
    if (head.status === 'alive') return head;
    // Many servers answer HEAD wrongly, and some fail for a moment.
    const first = await follow(hosts, url, 'GET');
    if (first.status !== 'dead') return first;
    await network.wait(WAIT_BEFORE_REPEAT, signal).catch(() => {});
    const second = await follow(hosts, url, 'GET');
    const needsNetwork = second.status === 'dead' && second.cause === 'no-such-name';
    return needsNetwork && !(await isOnline()) ? { status: 'unverifiable' } : second;
  };
}

async function follow(hosts: Hosts, start: string, method: Method): Promise<UrlVerdict> {
  let url = new URL(start);
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const answer = await hosts.ask(url, method);
    const location =
      typeof answer === 'object' && answer.status >= 300 && answer.status < 400 ? answer.location : undefined;
    if (location === undefined) return verdictOf(answer, url);
    if (!URL.canParse(location, url.href)) break;
    url = new URL(location, url);
    if (!/^https?:$/.test(url.protocol) || url.username !== '' || url.password !== '') break;
  }
  return { status: 'unverifiable' };
}

function verdictOf(answer: Answer, url: URL): UrlVerdict {
  const cause = typeof answer === 'object' ? answer.status : answer;
  if (cause === 404 || cause === 410 || cause === 'no-such-name') return { status: 'dead', cause, at: url.href };
  return { status: typeof cause === 'number' && cause >= 200 && cause < 300 ? 'alive' : 'unverifiable' };
}
