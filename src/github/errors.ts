import { isObject } from '../util/collections.js';
import { messageOf } from '../util/usage-error.js';

/** What a failed call means for whoever made it. */
export type Failure =
  | { readonly kind: 'rate-limit'; readonly limit: 'primary' | 'secondary'; readonly waitMs: number }
  | { readonly kind: FailureKind };

type FailureKind =
  /** A 5xx, a timeout, a dropped connection or a partial GraphQL reply. A write may have taken effect. */
  | 'transient'
  | 'expired-token'
  | 'missing-permission'
  | 'suspended'
  /** The installation, the repository or the thing asked for. GitHub answers alike for all three. */
  | 'gone'
  /** The repository has no commits. */
  | 'empty'
  /** GitHub understood the request and would refuse it again. */
  | 'rejected'
  /** Not an answer from GitHub at all. */
  | 'other';

export interface GraphqlProblem {
  readonly type?: string;
  readonly message?: string;
  /** Starts at the query's root. Absent when the query as a whole was refused. */
  readonly path?: readonly (string | number)[];
  readonly extensions?: { readonly code?: string };
}

type Headers = Readonly<Record<string, unknown>>;

/** GitHub asks for at least a minute when it names no time. */
const DEFAULT_WAIT_MS = 60_000;
const SHORTEST_WAIT_MS = 1000;
const TIMEOUT_TEXT = /time(?:d )?out|in time|gave no answer/i;
const RATE_LIMIT_TEXT = /rate limit|abuse detection|submitted too quickly/i;

/** Classifies anything thrown by Octokit, looking through `cause` for errors that wrap it. */
export function classifyError(error: unknown, now: Date = new Date()): Failure {
  if (!isObject(error)) return { kind: 'other' };
  const problems = graphqlProblemsOf(error);
  if (problems) return classifyGraphql(problems, headersOf(error), now);
  const status = statusOf(error);
  if (status !== undefined) return classifyStatus(status, String(error.message), headersOf(error.response), now);
  if (error.name === 'TimeoutError') return { kind: 'transient' };
  return error.cause === error ? { kind: 'other' } : classifyError(error.cause, now);
}

/** The HTTP status of a failed call. Octokit reports a network failure as 500. */
export function statusOf(error: unknown): number | undefined {
  return isObject(error) && typeof error.status === 'number' ? error.status : undefined;
}

/** The errors of a GraphQL reply that came with status 200. */
export function graphqlProblemsOf(error: unknown): readonly GraphqlProblem[] | undefined {
  return isObject(error) && error.name === 'GraphqlResponseError' && Array.isArray(error.errors)
    ? error.errors
    : undefined;
}

/** Whether the same call may succeed later, so that its failure must not be taken for an answer. */
export function isTemporary(error: unknown): boolean {
  const { kind } = classifyError(error);
  return kind === 'transient' || kind === 'rate-limit' || kind === 'expired-token';
}

/** Whether GitHub, or our own patience, ended a call for taking too long. */
export function isTimeout(error: unknown): boolean {
  return statusOf(error) === 504 || TIMEOUT_TEXT.test(messageOf(error));
}

/** The call's result, or `undefined` when GitHub answers with one of these statuses. A rate limit always throws. */
export async function unlessStatus<Result>(
  statuses: readonly number[],
  call: Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (statuses.includes(statusOf(error) ?? 0) && classifyError(error).kind !== 'rate-limit') return undefined;
    throw error;
  }
}

function classifyStatus(status: number, message: string, headers: Headers, now: Date): Failure {
  const isThrottled = isExhausted(headers) || 'retry-after' in headers || RATE_LIMIT_TEXT.test(message);
  if (status === 429 || (status === 403 && isThrottled)) return rateLimit(headers, message, now);
  if (status === 422 && /submitted too quickly/i.test(message)) return rateLimit(headers, message, now);
  if (status >= 500 || status === 408) return { kind: 'transient' };
  if (status === 401) return { kind: 'expired-token' };
  if (status === 403) return { kind: /suspended/i.test(message) ? 'suspended' : 'missing-permission' };
  if (status === 404 || status === 410 || status === 451) return { kind: 'gone' };
  if (status === 409 && /repository is empty/i.test(message)) return { kind: 'empty' };
  return { kind: 'rejected' };
}

function classifyGraphql(problems: readonly GraphqlProblem[], headers: Headers, now: Date): Failure {
  const limited = problems.find(({ type }) => type?.startsWith('RATE_LIMIT'));
  if (limited) return rateLimit(headers, limited.message ?? '', now);
  const types = new Set(problems.map(({ type }) => type));
  if (types.has('FORBIDDEN') || types.has('INSUFFICIENT_SCOPES')) return { kind: 'missing-permission' };
  if (types.size === 1 && types.has('NOT_FOUND')) return { kind: 'gone' };
  // A query that does not fit the schema is answered with a code and no type.
  const isInvalid = problems.some(({ type, extensions }) => (type ? type === 'UNPROCESSABLE' : extensions?.code));
  return { kind: isInvalid ? 'rejected' : 'transient' };
}

function rateLimit(headers: Headers, message: string, now: Date): Failure {
  const isPrimary = isExhausted(headers) || /API rate limit (?:already )?exceeded/i.test(message);
  const retryAfter = Number(headers['retry-after']) * 1000;
  // GitHub's own clock is the better one to measure its reset time against.
  const sentAt = Date.parse(String(headers.date)) || now.getTime();
  const untilReset = isPrimary ? Number(headers['x-ratelimit-reset']) * 1000 - sentAt : Number.NaN;
  const waitMs = [retryAfter, untilReset].find(Number.isFinite) ?? DEFAULT_WAIT_MS;
  return { kind: 'rate-limit', limit: isPrimary ? 'primary' : 'secondary', waitMs: Math.max(waitMs, SHORTEST_WAIT_MS) };
}

function isExhausted(headers: Headers): boolean {
  return String(headers['x-ratelimit-remaining']) === '0';
}

function headersOf(carrier: unknown): Headers {
  return isObject(carrier) && isObject(carrier.headers) ? carrier.headers : {};
}
