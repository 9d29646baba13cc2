import { auditFeature } from '../../../src/app/audit/index.js';
import { AUDIT_JOB } from '../../../src/app/audit/jobs.js';
import type { Feature } from '../../../src/app/feature.js';
import { FEATURES } from '../../../src/app/features.js';
import { type Runner, runWith } from '../../../src/app/server/feature-job.js';
import { DAY_MS } from '../../../src/engine/history/days.js';
import { type App, startApp } from '../../harness/index.js';
import { runGit } from '../../stand-in/git/object-store.js';
import type { StandIn } from '../../stand-in/index.js';
import { openFiveFilePull } from './five-file-pull.js';
import { hostClone } from './hosted-clone.js';

/** What the requests since the last call were spent on: one job kind for each. */
type Meter = () => string[];

/** Requests for the first pull request with an empty cache, and for each of some more, an hour apart. */
export async function countCheckRequests(
  github: StandIn,
  clone: string,
  rounds: number,
): Promise<{ first: number; warm: number[] }> {
  const repository = await hostClone(github, clone);
  // An audit would fill the cache.
  const features = FEATURES.filter((feature) => feature !== auditFeature);
  return withMeteredApp(github, features, async (app, meter) => {
    const counts: number[] = [];
    for (let round = 0; round <= rounds; round++) {
      github.clock.advance(DAY_MS / 24);
      await openFiveFilePull(repository, round);
      await app.idle();
      counts.push(meter().length);
    }
    const [first = 0, ...warm] = counts;
    return { first, warm };
  });
}

/**
 * Requests for an audit of the clone as it was a week before its last commit, for the next audit after that week's
 * commits, and for the daily looks at the schedule in between. No check warms the cache.
 */
export async function countAuditRequests(
  github: StandIn,
  clone: string,
): Promise<{ first: number; next: number; schedule: number }> {
  const git = (...args: string[]): string => runGit(clone, args).toString().trim();
  const weekAgo = new Date(Date.parse(git('log', '-1', '--format=%cI')) - 7 * DAY_MS);
  const start = git('rev-list', '-1', '--first-parent', `--until=${weekAgo.toISOString()}`, 'HEAD');
  if (!start) throw new Error(`${clone} has less than a week of history.`);
  github.clock.set(weekAgo);
  const repository = await hostClone(github, clone, start);
  return withMeteredApp(github, [auditFeature], async (app, meter) => {
    const first = meter().length;
    repository.setBranch(repository.defaultBranch, 'HEAD');
    await app.runUntil(new Date(weekAgo.getTime() + 7 * DAY_MS), { stepMs: DAY_MS });
    const kinds = meter();
    const next = kinds.filter((kind) => kind === AUDIT_JOB).length;
    return { first, next, schedule: kinds.length - next };
  });
}

async function withMeteredApp<Result>(
  github: StandIn,
  features: readonly Feature[],
  work: (app: App, meter: Meter) => Promise<Result>,
): Promise<Result> {
  const kinds: string[] = [];
  const runner: Runner = (assignment, host, signal) => {
    const noteResponse = (): void => void kinds.push(assignment.job.kind);
    return runWith(features)({ ...assignment, webUrl: 'https://github.com' }, { ...host, noteResponse }, signal);
  };
  const app = await startApp(github, { features, runner });
  try {
    const result = await work(app, () => kinds.splice(0));
    const [failed] = await app.failedJobs();
    if (failed) throw new Error(`The ${failed.kind} job failed: ${failed.progress.error?.message}`);
    return result;
  } finally {
    await app.close();
  }
}
