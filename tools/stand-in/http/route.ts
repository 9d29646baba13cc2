import type { Caller } from '../model/access.js';
import type { HostedRepository } from '../model/repository.js';
import type { World } from '../model/world.js';
import type { Json } from './reply.js';

export interface Call {
  readonly world: World;
  readonly caller: Caller;
  readonly url: URL;
  readonly params: Json;
  readonly query: Json;
  readonly body: Json;
  readonly accept: string;
  /** Set for routes below `/repos/{owner}/{repo}`. */
  readonly repository: HostedRepository;
}

export interface Route {
  /** As GitHub's OpenAPI description names it, such as `GET /repos/{owner}/{repo}`. */
  readonly name: string;
  /** `app` for the App's JWT, `anyone`, or permissions of which the token needs one, such as `issues|pull_requests`. */
  readonly needs: string;
  /** Anything but a `Reply` is sent with status 200, or 201 for a POST. */
  readonly handle: (call: Call) => Json;
}

export function route(name: string, needs: string, handle: Route['handle']): Route {
  return { name, needs, handle };
}

/** Parameters that may hold slashes. */
const GREEDY = /\{(ref|path|basehead|branch|tree_sha)\}/;

export function createRouter(routes: readonly Route[]): (line: string) => { route: Route; params: Json } | undefined {
  const patterns = routes
    // `commits/{ref}/check-runs` must be tried before `commits/{ref}`.
    .toSorted((left, right) => right.name.split('/').length - left.name.split('/').length)
    .map((route) => {
      const source = route.name.replace(GREEDY, '(?<$1>.*)').replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
      return { route, pattern: new RegExp(`^${source}$`) };
    });
  return (line) => {
    for (const { route, pattern } of patterns) {
      const match = pattern.exec(line);
      if (!match) continue;
      const params = Object.entries(match.groups ?? {}).map(([key, value]) => [key, decodeURIComponent(value)]);
      return { route, params: Object.fromEntries(params) };
    }
    return undefined;
  };
}
