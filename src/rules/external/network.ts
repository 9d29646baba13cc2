import { lookup } from 'node:dns/promises';
import { setTimeout } from 'node:timers/promises';
import ipaddr from 'ipaddr.js';

/** All that a check of URLs needs from the world, beside sockets. */
export interface Network {
  /** Rejects with the code `ENOTFOUND` when the name does not exist. */
  resolve(host: string): Promise<readonly string[]>;
  mayConnectTo(address: string): boolean;
  wait(milliseconds: number, signal: AbortSignal): Promise<void>;
  /** For one request, in milliseconds. */
  readonly timeLimit: number;
}

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export function realNetwork(allowsPrivate: boolean): Network {
  return {
    resolve: async (host) => (await lookup(host, { all: true })).map(({ address }) => address),
    mayConnectTo: (address) => allowsPrivate || isPublicAddress(address),
    wait: (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }),
    timeLimit: 15_000,
  };
}

/** False for private, loopback, link-local and every other special range, also when IPv6 wraps one. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}
