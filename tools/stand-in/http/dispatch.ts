import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { answerGraphql } from '../graphql/execute.js';
import { authenticate, authorize, visibleRepository } from '../model/access.js';
import type { HostedRepository } from '../model/repository.js';
import type { World } from '../model/world.js';
import { ROUTES } from '../routes/index.js';
import { type Fault, type LoggedRequest, serverError } from './faults.js';
import { checkRequest } from './openapi.js';
import { RateLimits, secondaryRefusal } from './rate-limits.js';
import { found, type Json, Refusal, Reply } from './reply.js';
import { createRouter } from './route.js';

export type Outcome = Reply | 'drop' | 'hang';

const findRoute = createRouter(ROUTES);
const GRAPHQL = 'POST /graphql';
const QUERY_LIMIT_MS = 10_000;
const TIMEOUT_MESSAGE =
  'Something went wrong while executing your query. This may be the result of a timeout, or it could be a GitHub bug.';

interface Incoming {
  readonly message: IncomingMessage;
  readonly url: URL;
  readonly logged: LoggedRequest;
  readonly target: ReturnType<typeof findRoute>;
}

/** Takes a request through the log, faults, authentication, rate limits and the schemas, to its route. */
export class Dispatcher {
  readonly #world: World;
  readonly #rateLimits: RateLimits;

  constructor(world: World) {
    this.#world = world;
    this.#rateLimits = new RateLimits(world);
  }

  dispatch(message: IncomingMessage, body: Json): Outcome {
    const incoming = this.#receive(message, body);
    const outcome = this.#suffer(this.#world.faults.take(incoming.logged), incoming);
    if (outcome instanceof Reply) incoming.logged.status = outcome.status;
    return outcome;
  }

  #receive(message: IncomingMessage, body: Json): Incoming {
    const { prefix, origin, requests } = this.#world;
    const url = new URL(message.url ?? '/', origin);
    const method = message.method ?? 'GET';
    const path = url.pathname.slice(prefix.length);
    const isGraphql = method === 'POST' && url.pathname === (prefix ? '/api/graphql' : '/graphql');
    const target = url.pathname.startsWith(prefix) ? findRoute(`${method} ${this.#withName(path)}`) : undefined;
    const logged: LoggedRequest = {
      route: isGraphql ? GRAPHQL : (target?.route.name ?? `${method} ${path}`),
      method,
      path: isGraphql ? '/graphql' : path + url.search,
      body,
      isWrite: method !== 'GET' && !isGraphql,
      at: this.#world.clock.now().getTime(),
      status: 0,
    };
    requests.push(logged);
    return { message, url, logged, target };
  }

  /** `/repositories/ID` stands for `/repos/OWNER/NAME` in every route. */
  #withName(path: string): string {
    return path.replace(/^\/repositories\/(\d+)/, (_, id) => {
      return `/repos/${this.#world.repositories.find((each) => each.id === Number(id))?.fullName ?? '-/-'}`;
    });
  }

  #suffer(fault: Fault | undefined, incoming: Incoming): Outcome {
    if (typeof fault?.kind === 'function') fault.kind(incoming.logged);
    const waitSeconds = fault?.waitSeconds ?? 1;
    const resetAt = this.#world.clock.now().getTime() + waitSeconds * 1000;
    switch (fault?.kind) {
      case 'drop':
      case 'hang':
        return fault.kind;
      case 'timeout':
        this.#world.clock.advance(QUERY_LIMIT_MS);
        return new Reply(502, { data: null, errors: [{ message: TIMEOUT_MESSAGE }] });
      case 'error':
        return serverError(fault).reply;
      case 'primary-limit':
        return this.#rateLimits.primaryRefusal(incoming.logged, resetAt, fault.status);
      case 'secondary-limit':
        return secondaryRefusal(waitSeconds, fault.status);
    }
    const reply = this.#answer(incoming, fault?.kind === 'partial-graphql');
    if (fault?.kind === 'error-after') return serverError(fault).reply;
    return fault?.kind === 'drop-after' ? 'drop' : reply;
  }

  #answer(incoming: Incoming, isPartial: boolean): Reply {
    try {
      return this.#serve(incoming, isPartial);
    } catch (error) {
      if (error instanceof Refusal) return error.reply;
      this.#world.violations.push(`${incoming.logged.route}: the stand-in failed: ${(error as Error).stack}`);
      return new Refusal(500, `The stand-in failed: ${error}`).reply;
    }
  }

  #serve({ message, url, logged, target }: Incoming, isPartial: boolean): Reply {
    const world = this.#world;
    if (!target && logged.route !== GRAPHQL) throw this.#violation(404, logged, 'the stand-in has no such route');
    const caller = authenticate(world, message.headers.authorization, target?.route.needs);
    const headers = caller.account ? this.#rateLimits.charge(caller.account, logged) : {};
    if (headers instanceof Reply) return headers;
    if (!target)
      return new Reply(200, answerGraphql(world, caller, found(world.hasGraphql && logged.body), isPartial), headers);

    const { route, params } = target;
    const query = Object.fromEntries(url.searchParams);
    const problem = checkRequest(route.name, { ...params, ...query }, logged.body);
    if (problem) throw this.#violation(422, logged, problem);

    const repository = (params.repo &&
      found(visibleRepository(world, caller, params.owner, params.repo))) as HostedRepository;
    if (repository && !repository.isNamed(params.owner, params.repo)) return this.#redirect(repository, logged);
    authorize(caller, route.needs, logged.isWrite, repository);
    if (route.needs === 'pull_requests') found(repository.hasPullRequests);

    const accept = message.headers.accept ?? '';
    const result = route.handle({ world, caller, url, params, query, body: logged.body ?? {}, accept, repository });
    const reply = result instanceof Reply ? result : new Reply(logged.method === 'POST' ? 201 : 200, result);
    Object.assign(reply.headers, headers);
    return logged.isWrite ? reply : this.#conditional(reply, message.headers['if-none-match'], caller.account);
  }

  #conditional(reply: Reply, known: string | undefined, account: string | undefined): Reply {
    const body = Buffer.isBuffer(reply.body) ? reply.body : Buffer.from(JSON.stringify(reply.body ?? null));
    const etag = `"${createHash('sha1').update(body).digest('hex')}"`;
    if (known !== etag) return new Reply(reply.status, body, { ...reply.headers, etag });
    if (account) this.#rateLimits.refund(account);
    return new Reply(304, undefined, { ...reply.headers, etag });
  }

  #redirect(repository: HostedRepository, { method, path }: LoggedRequest): Reply {
    const location = this.#world.url + path.replace(/^\/repos\/[^/]+\/[^/?]+/, `/repositories/${repository.id}`);
    return new Reply(method === 'GET' ? 301 : 307, { message: 'Moved Permanently', url: location }, { location });
  }

  #violation(status: number, { route }: LoggedRequest, problem: string): Refusal {
    this.#world.violations.push(`${route}: ${problem}`);
    return new Refusal(status, `Invalid request: ${route}: ${problem}`);
  }
}
