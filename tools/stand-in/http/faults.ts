import { Refusal } from './reply.js';

export interface LoggedRequest {
  /** Such as `GET /repos/{owner}/{repo}/git/trees/{tree_sha}`, or `POST /graphql`. */
  readonly route: string;
  readonly method: string;
  /** With its query. */
  readonly path: string;
  readonly body: unknown;
  /** False for GET and for GraphQL. */
  readonly isWrite: boolean;
  /** By the stand-in's clock, in milliseconds. */
  readonly at: number;
  /** What it cost of an hourly allowance. */
  points?: number;
  /** 0 until it is answered, and for good if it never is. */
  status: number;
}

export interface Fault {
  /**
   * `error` and `drop` (the connection) strike before the request takes effect, and their `-after` forms once it has.
   * `hang` never answers. `timeout` is GitHub's answer to a query that took ten seconds, and moves the clock by those.
   * A function runs just before the request, which then goes ahead.
   */
  readonly kind:
    | 'error'
    | 'error-after'
    | 'drop'
    | 'drop-after'
    | 'hang'
    | 'timeout'
    | 'primary-limit'
    | 'secondary-limit'
    | 'partial-graphql'
    | ((request: LoggedRequest) => void);
  /** Text or a pattern to find in `METHOD /path`, or a test. By default every request. */
  readonly match?: string | RegExp | ((request: LoggedRequest) => boolean);
  /** Matching requests to let through first. */
  readonly skip?: number;
  /** By default once, or without end when a `probability` is given. */
  readonly times?: number;
  readonly probability?: number;
  readonly status?: number;
  readonly message?: string;
  /** For the two limits. */
  readonly waitSeconds?: number;
}

export class Faults {
  /** How many have struck. */
  count = 0;
  #active: { fault: Fault; skip: number; times: number }[] = [];
  #seed = 1;

  add(fault: Fault): void {
    const times = fault.times ?? (fault.probability === undefined ? 1 : Number.POSITIVE_INFINITY);
    this.#active.push({ fault, skip: fault.skip ?? 0, times });
  }

  clear(): void {
    this.#active = [];
  }

  /** The fault that strikes this request, if any. */
  take(request: LoggedRequest): Fault | undefined {
    for (const active of this.#active) {
      const { fault } = active;
      if (active.times <= 0 || !matches(fault, request) || active.skip-- > 0) continue;
      if (this.#random() >= (fault.probability ?? 1)) continue;
      active.times--;
      this.count++;
      return fault;
    }
    return undefined;
  }

  /** Seeded, so that a run can be repeated. */
  #random(): number {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    return this.#seed / 2_147_483_647;
  }
}

export function serverError({ status = 502, message = 'Server Error' }: Fault): Refusal {
  return new Refusal(status, message);
}

function matches({ kind, match }: Fault, request: LoggedRequest): boolean {
  if (kind === 'partial-graphql' && request.route !== 'POST /graphql') return false;
  if (typeof match === 'function') return match(request);
  const line = `${request.method} ${request.path}`;
  return typeof match === 'string' ? line.includes(match) || request.route === match : (match?.test(line) ?? true);
}
