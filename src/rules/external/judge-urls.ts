import { setMaxListeners } from 'node:events';
import type { Workspace } from '../../engine/workspace.js';
import { DAY_MS } from '../../history/days.js';
import { parseJson } from '../../util/json.js';
import { type Network, realNetwork } from './network.js';
import { createProbe, type UrlVerdict } from './probe.js';

interface Stored {
  readonly time: number;
  readonly verdict: UrlVerdict;
}

const KEY_PREFIX = 'url:1:';
const FRESH_FOR = DAY_MS;
const MAX_URLS = 5000;
const TIME_LIMIT = 4 * 60 * 1000;

/** What the limits leave out is unverifiable. URLs whose answer is oldest go first, so a later run gets to the rest. */
export async function judgeUrls(
  { cache, now, signal, allowsPrivateNetwork = false }: Workspace,
  urls: readonly string[],
  network: Network = realNetwork(allowsPrivateNetwork),
): Promise<Map<string, UrlVerdict>> {
  const stored = (await cache.getMany(urls.map((url) => KEY_PREFIX + url))).map(parseJson) as (Stored | undefined)[];
  const verdicts = new Map<string, UrlVerdict>();
  const due: { url: string; time: number }[] = [];
  for (const [index, url] of urls.entries()) {
    const { time = 0, verdict } = stored[index] ?? {};
    const isFresh = Math.abs(now.getTime() - time) < FRESH_FOR;
    if (verdict && verdict.status !== 'unverifiable' && isFresh) verdicts.set(url, verdict);
    else due.push({ url, time });
  }
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, TIME_LIMIT);
  signal?.addEventListener('abort', abort);
  setMaxListeners(0, stop.signal);
  const probe = createProbe(network, stop.signal);
  const asked = due.sort((left, right) => left.time - right.time).slice(0, MAX_URLS);
  const answered: [string, string][] = [];
  const ask = async ({ url }: { url: string }): Promise<void> => {
    const verdict = await probe(url);
    verdicts.set(url, verdict);
    if (!stop.signal.aborted) answered.push([KEY_PREFIX + url, JSON.stringify({ time: now.getTime(), verdict })]);
  };
  await Promise.all(asked.map(ask));
  clearTimeout(timer);
  signal?.removeEventListener('abort', abort);
  await cache.setMany(answered);
  signal?.throwIfAborted();
  return verdicts;
}
