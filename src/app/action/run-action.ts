import { randomUUID } from 'node:crypto';
import type { DocParser } from '../../facts/doc-parser.js';
import { WRITE_GAP_MS } from '../../github/write-pace.js';
import { createJob } from '../../jobs/job.js';
import { openFileCache } from '../../repo/local/file-cache.js';
import { type Cache, createMemoryCache } from '../../util/cache.js';
import { type Host, runWith } from '../attempt/run-attempt.js';
import { checkFeature, createCheckFeature } from '../check/index.js';
import type { Verdict } from '../check/verdict.js';
import type { Identity, JobRequest } from '../feature.js';
import { FEATURES } from '../features.js';
import { isCheck, isForkWithoutWrite, planRun } from './plan-run.js';
import { type JobRunner, runJob } from './run-job.js';
import type { StepOutput } from './step-output.js';
import type { WorkflowRun } from './workflow-run.js';

export interface ActionParts {
  readonly output: StepOutput;
  readonly parser: DocParser;
  now(): number;
  sleep(milliseconds: number): Promise<void>;
}

const ACTIONS_BOT: Identity = { login: 'github-actions[bot]', appId: 15_368 };
const FORK_LABEL_ADVICE =
  'The label got no answer: on pull_request, a fork has a read-only token. Run `docsteward fix --write` in a checkout, or use pull_request_target.';
/** Of the 1,000 GraphQL points an hour that all of a repository's workflows share, those that a job may spend on history. */
const HISTORY_POINTS = { check: 100, other: 400 };

/** Does the App's work for one event. Gives the exit code: 1 when the check found errors, 2 when a job failed. */
export async function runAction(run: WorkflowRun, parts: ActionParts): Promise<number> {
  const { output, now } = parts;
  const check: { verdict?: Verdict; isRefused?: boolean } = {};
  const ownCheck = createCheckFeature({
    hasButtons: false,
    onVerdict: (verdict) => void Object.assign(check, { verdict }),
  });
  const features = FEATURES.map((feature) => (feature === checkFeature ? ownCheck : feature));
  const requests = planRun(run, features);
  if (requests.length === 0) output.say('This event asks for nothing.');

  const { repository, token, apiUrl, webUrl } = run;
  const setting = {
    repository,
    token,
    apiUrl,
    webUrl,
    identity: ACTIONS_BOT,
    logLevel: run.isDebugging ? 'debug' : 'info',
  };
  const kept = run.cacheFile ? openFileCache(run.cacheFile) : undefined;
  const host = createHost(parts, kept ?? createMemoryCache(), requests);
  const runner: JobRunner = {
    attempt: (job) =>
      runWith(features)(
        {
          ...setting,
          job,
          budget: HISTORY_POINTS[isCheck(job) ? 'check' : 'other'],
          clockOffsetMs: now() - Date.now(),
        },
        host,
        new AbortController().signal,
      ),
    tolerates(job, { cause }) {
      if (cause.kind !== 'missing-permission') return false;
      if (!isCheck(job) && isForkWithoutWrite(run)) {
        output.warn(FORK_LABEL_ADVICE);
        return true;
      }
      if (!isCheck(job) || !check.verdict) return false;
      check.isRefused = true;
      return true;
    },
    pause(milliseconds, { error }) {
      output.say(`Trying again in ${Math.ceil(milliseconds / 1000)} s: ${error.message}`);
      return parts.sleep(milliseconds);
    },
  };

  let hasFailed = false;
  // The list grows when a job asks for another.
  for (const request of requests) {
    const setback = await runJob(createJob({ ...request, installationId: 0 }, randomUUID(), now()), runner);
    if (setback) output.failJob(request.kind, setback);
    hasFailed ||= setback !== undefined;
  }
  kept?.save();
  if (check.verdict && check.isRefused) output.annotate(check.verdict);
  if (check.verdict) await output.summarize(check.verdict, run.summaryFile);
  return hasFailed ? 2 : Number(check.verdict?.conclusion === 'failure');
}

/** In place of the server's database. Its queue lasts for this run. */
function createHost({ parser, output, now, sleep }: ActionParts, cache: Cache, requests: JobRequest[]): Host {
  let nextWriteAt = 0;
  return {
    getMany: (keys) => cache.getMany(keys),
    setMany: (entries) => cache.setMany(entries),
    parse: (bytes, syntax) => parser.parse(bytes, syntax),
    async enqueue(request) {
      // A job that is tried again asks again.
      if (!requests.some((other) => JSON.stringify(other) === JSON.stringify(request))) requests.push(request);
    },
    replaceToken: async () => ({
      cause: { kind: 'no-access' },
      error: { message: 'GitHub refused the workflow’s token' },
    }),
    async awaitTurnToWrite(gaps) {
      const turn = Math.max(now(), nextWriteAt);
      nextWriteAt = turn + gaps * WRITE_GAP_MS;
      if (turn > now()) await sleep(turn - now());
    },
    noteResponse() {},
    writeLog: (line) => output.say(JSON.parse(line).msg ?? ''),
  };
}
