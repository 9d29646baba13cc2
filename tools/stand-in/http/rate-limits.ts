import { pointsOf } from '../graphql/points.js';
import type { World } from '../model/world.js';
import type { LoggedRequest } from './faults.js';
import { invalid, type Json, Refusal, Reply } from './reply.js';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const CREATION = /^POST .*\/(issues|pulls|comments)$/;

interface Window {
  used: number;
  readonly resetAt: number;
}

export class RateLimits {
  readonly #world: World;
  readonly #windows = new Map<string, Window>();

  constructor(world: World) {
    this.#world = world;
  }

  /** Counts a request against an account. Gives the headers for its reply, or the reply that refuses it. */
  charge(account: string, request: LoggedRequest): Record<string, string> | Reply {
    const { limits } = this.#world;
    const resource = resourceOf(request);
    const hourly = this.#window(`${account} ${resource}`, HOUR);
    const limit = account.startsWith('actions') ? limits.workflowRequestsPerHour : limits.requestsPerHour;
    request.points = resource === 'graphql' ? pointsOf((request.body as Json).query) : 1;
    if (hourly.used + request.points > limit) return this.primaryRefusal(request, hourly.resetAt);
    if (
      request.route === 'POST /repos/{owner}/{repo}/issues' &&
      this.#window(`${account} issues`, MINUTE).used++ >= limits.issuesPerMinute
    ) {
      // It names no time to wait.
      return invalid('Issue', 'was submitted too quickly', 'abuse').reply;
    }

    const points = resource === 'graphql' ? limits.graphqlPointsPerMinute : limits.pointsPerMinute;
    const charges = [{ name: request.route, span: MINUTE, cost: request.isWrite ? 5 : 1, limit: points }];
    if (CREATION.test(request.route)) {
      charges.push({ name: 'creations', span: MINUTE, cost: 1, limit: limits.creationsPerMinute });
      charges.push({ name: 'creations', span: HOUR, cost: 1, limit: limits.creationsPerHour });
    }
    for (const { name, span, cost, limit } of charges) {
      const window = this.#window(`${account} ${name} ${span}`, span);
      if (window.used + cost > limit) return secondaryRefusal((window.resetAt - this.#now()) / 1000);
      window.used += cost;
    }
    hourly.used += request.points;
    return this.#headers(resource, hourly, limit);
  }

  /** A reply of 304 is free. */
  refund(account: string): void {
    this.#window(`${account} core`, HOUR).used--;
  }

  primaryRefusal(request: LoggedRequest, resetAt: number, status = 403): Reply {
    const resource = resourceOf(request);
    const headers = this.#headers(resource, { used: this.#world.limits.requestsPerHour, resetAt });
    const message = 'API rate limit exceeded for installation.';
    return resource === 'graphql'
      ? new Reply(200, { errors: [{ type: 'RATE_LIMITED', message }] }, headers)
      : new Refusal(status, message, { headers }).reply;
  }

  #headers(
    resource: string,
    { used, resetAt }: Window,
    limit = this.#world.limits.requestsPerHour,
  ): Record<string, string> {
    return {
      'x-ratelimit-limit': String(limit),
      'x-ratelimit-remaining': String(limit - used),
      'x-ratelimit-used': String(used),
      'x-ratelimit-reset': String(Math.ceil(resetAt / 1000)),
      'x-ratelimit-resource': resource,
    };
  }

  #window(key: string, span: number): Window {
    const current = this.#windows.get(key);
    if (current && current.resetAt > this.#now()) return current;
    const fresh = { used: 0, resetAt: this.#now() + span };
    this.#windows.set(key, fresh);
    return fresh;
  }

  #now(): number {
    return this.#world.clock.now().getTime();
  }
}

export function secondaryRefusal(waitSeconds: number, status = 403): Reply {
  const headers = { 'retry-after': String(Math.ceil(waitSeconds)) };
  return new Refusal(status, 'You have exceeded a secondary rate limit.', { headers }).reply;
}

function resourceOf(request: LoggedRequest): string {
  return request.route === 'POST /graphql' ? 'graphql' : 'core';
}
