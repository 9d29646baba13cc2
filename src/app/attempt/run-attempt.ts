import type { Octokit } from '@octokit/rest';
import pLimit from 'p-limit';
import type { DocMemory } from '../../engine/fact-store.js';
import type { DocParser } from '../../facts/doc-parser.js';
import type { RateLimit } from '../../github/client.js';
import { unlessStatus } from '../../github/errors.js';
import { gapsAfter } from '../../github/write-pace.js';
import type { Job } from '../../jobs/job.js';
import type { Cache } from '../../util/cache.js';
import type { Feature, Identity, JobContext, JobRequest, RepositoryRef } from '../feature.js';
import { createInstallationClient } from './installation-client.js';
import { createLogger } from './log.js';
import { createRecentDocs } from './recent-docs.js';
import { errorOf, NoAccessError, reserveReached, type Setback, SetbackError, setbackOf } from './setback.js';

/** One attempt of a feature's job, as plain data. */
export interface Assignment {
  readonly job: Job;
  readonly repository: RepositoryRef;
  readonly identity: Identity;
  readonly token: string;
  readonly apiUrl: string;
  readonly webUrl: string;
  readonly logLevel: string;
  readonly budget?: number;
  /** The share of an hourly allowance that it must leave to others. There it stops, until the next hour. */
  readonly reserve?: number;
  /** From the machine's clock to the service's. */
  readonly clockOffsetMs: number;
}

/** What a job asks of the process that holds the store. Only plain data passes. */
export interface Host extends Cache, DocParser {
  enqueue(request: JobRequest): Promise<void>;
  replaceToken(refused: string): Promise<string | Setback>;
  /** Resolves when the installation may write, and holds its next write back by this many gaps. */
  awaitTurnToWrite(gaps: number): Promise<void>;
  noteResponse(status: number, rateLimit: RateLimit | undefined): void;
  writeLog(line: string): void;
}

/** Runs an attempt somewhere. It gives nothing on success, and ends soon after the signal. */
export type Runner = (assignment: Assignment, host: Host, signal: AbortSignal) => Promise<Setback | undefined>;

/** A name in a job older than this may since have passed to another repository. */
const NAME_LIFETIME_MS = 60_000;
/** So that a large repository's docs do not all stand ahead of another job's. */
const PARSES_AT_ONCE = 8;

/** The fields that every log line of a job carries. */
export function logFieldsOf({ id, kind, deliveryId, installationId, repository, progress }: Job): object {
  return { deliveryId, jobId: id, kind, attempt: progress.attempts, installationId, repositoryId: repository?.id };
}

/** Runs jobs on the calling thread. */
export function runWith(features: readonly Feature[]): Runner {
  const recentDocs = createRecentDocs();
  return async (assignment, host, signal) => {
    // Calls still under way when one of them fails must not reach GitHub after the attempt is over.
    const ended = new AbortController();
    const end = (): void => ended.abort(signal.reason);
    signal.addEventListener('abort', end);
    const memory = recentDocs(assignment.job.installationId, assignment.repository.id);
    const context = createContext(assignment, host, memory, ended);
    try {
      await runHandler(features, assignment.job, context);
      return undefined;
    } catch (error) {
      const { reason } = ended.signal;
      return setbackOf(reason instanceof SetbackError ? reason : error, context.now().getTime());
    } finally {
      signal.removeEventListener('abort', end);
      end();
    }
  };
}

async function runHandler(features: readonly Feature[], job: Job, given: JobContext): Promise<void> {
  const { kind, payload, progress } = job;
  const handler = features.find(({ handlers }) => Object.hasOwn(handlers, kind))?.handlers[kind];
  if (!handler) throw new Error(`This release has no job of the kind "${kind}"`);
  const mayHaveMoved = progress.attempts > 1 || given.now().getTime() - job.createdAt > NAME_LIFETIME_MS;
  const context = mayHaveMoved ? { ...given, repository: await locate(given.octokit, given.repository) } : given;
  if (!progress.isGivingUp) return handler.run(payload, context);
  await handler.giveUp?.(payload, context, progress.error && errorOf(progress.error));
}

/** The repository's name as it is now. */
async function locate(octokit: Octokit, { id }: RepositoryRef): Promise<RepositoryRef> {
  const response = await unlessStatus([404, 451], octokit.request('GET /repositories/{id}', { id }));
  if (!response) throw new NoAccessError('The repository is gone, or the App is no longer installed on it');
  return { id, owner: response.data.owner.login, name: response.data.name };
}

function createContext(assignment: Assignment, host: Host, memory: DocMemory, ended: AbortController): JobContext {
  const { signal } = ended;
  const { job, repository, identity, token, apiUrl, webUrl, logLevel, clockOffsetMs, budget, reserve = 0 } = assignment;
  const now = (): Date => new Date(Date.now() + clockOffsetMs);
  let heldUntil = 0;
  const log = createLogger(logLevel, (line) => host.writeLog(line)).child(logFieldsOf(job));
  const limit = pLimit(PARSES_AT_ONCE);
  const octokit = createInstallationClient({
    baseUrl: apiUrl,
    token,
    log,
    signal,
    onResponse(status, rateLimit) {
      host.noteResponse(status, rateLimit);
      if (rateLimit && rateLimit.remaining < rateLimit.limit * reserve) heldUntil = rateLimit.resetAt.getTime();
    },
    async beforeRequest(endpoint) {
      // The signal ends every other request too, so that no rule can take this for an answer and go on.
      if (heldUntil > now().getTime()) ended.abort(reserveReached(heldUntil - now().getTime()));
      const gaps = signal.aborted ? 0 : gapsAfter(endpoint);
      if (gaps > 0) await host.awaitTurnToWrite(gaps);
    },
    async replaceToken(refused) {
      const answer = await host.replaceToken(refused);
      if (typeof answer === 'string') return answer;
      // To the feature it is still a refused token: trouble that passes, and neither an answer nor a fault of its own.
      throw Object.assign(new SetbackError(answer), { status: 401 });
    },
  });
  return {
    octokit,
    repository,
    identity,
    webUrl,
    cache: { getMany: (keys) => host.getMany(keys), setMany: (entries) => host.setMany(entries) },
    memory,
    // A view would take all of the buffer behind it to the other thread, so the doc is copied out first.
    parser: { parse: (bytes, syntax) => limit(() => host.parse(new Uint8Array(bytes), syntax)) },
    log,
    jobId: job.id,
    attempt: job.progress.attempts,
    signal,
    budget,
    now,
    enqueue: (request) => host.enqueue(request),
  };
}
