import { createHash } from 'node:crypto';
import type { RateLimit } from '../../github/client.js';
import { type Job, type NewJob, scopeOf } from '../../jobs/job.js';
import { type Host, logFieldsOf } from '../attempt/run-attempt.js';
import { setbackOf } from '../attempt/setback.js';
import type { JobRequest } from '../feature.js';
import type { ServiceParts } from './parts.js';

/** The share of an installation's hourly allowance that audits leave for checks. */
export const RESERVED_SHARE = 0.2;

/** What one job may reach: its own repository's cache, and its own installation's queue and token. */
export function createHost(parts: ServiceParts, job: Job): Host {
  const { store, metrics, github, parser } = parts;
  const scope = scopeOf(job);
  const warn = (message: string) => (err: unknown) => parts.log.warn({ ...logFieldsOf(job), err }, message);
  const pauseOnce = new Set<string>();

  const keepReserve = ({ resource, limit, remaining, resetAt }: RateLimit): void => {
    if (remaining >= limit * RESERVED_SHARE || pauseOnce.has(resource)) return;
    pauseOnce.add(resource);
    store.queue.pause(job.installationId, 'background', resetAt.getTime()).catch(warn('Audits could not be paused'));
  };

  return {
    async getMany(keys) {
      const values = await store.cache.getMany(scope, keys).catch((error) => {
        warn('The cache could not be read')(error);
        return keys.map(() => undefined);
      });
      metrics.noteCacheReads(values);
      return values;
    },
    setMany: (entries) => store.cache.setMany(scope, entries).catch(warn('The cache could not be written')),
    parse: (bytes, syntax) => parser.parse(bytes, syntax),
    enqueue: (request) => parts.add([followUp(job, request)]),
    replaceToken: (refused) =>
      github.token(job.installationId, refused).catch((error) => setbackOf(error, parts.now())),
    async awaitTurnToWrite(gaps) {
      const gapMs = gaps * parts.settings.writeGapMs;
      // Without the store a write goes ahead, and at worst meets a limit.
      const turn = await store.queue.reserveWrite(job.installationId, gapMs).catch(() => 0);
      if (turn > parts.now()) await parts.sleep(turn - parts.now());
    },
    noteResponse(status, rateLimit) {
      metrics.noteResponse(job.installationId, status, rateLimit);
      if (rateLimit) keepReserve(rateLimit);
    },
    writeLog: parts.logSink,
  };
}

/** A job that another asks for. It is stored once, however often its parent is repeated. */
export function followUp(parent: Job, request: JobRequest): NewJob {
  const { installationId, deliveryId } = parent;
  const digest = createHash('sha256').update(JSON.stringify(request)).digest('base64url');
  return { ...request, installationId, deliveryId, onceKey: request.onceKey ?? `after/${parent.id}/${digest}` };
}
