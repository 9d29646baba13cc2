import { type Runner, runWith } from '../../../src/app/attempt/run-attempt.js';
import { auditFeature } from '../../../src/app/audit/index.js';
import type { Feature } from '../../../src/app/feature.js';
import { FEATURES } from '../../../src/app/features.js';
import { DAY_MS } from '../../../src/history/days.js';
import { type App, startApp } from '../../harness/index.js';
import { runGit } from '../../stand-in/git/object-store.js';
import type { StandIn } from '../../stand-in/index.js';
import { openFiveFilePull } from './five-file-pull.js';
import { hostClone } from './hosted-clone.js';

/** How many requests jobs have made since the last call. Tokens and the App's own routes have other allowances. */
type Meter = () => number;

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
      counts.push(meter());
    }
    const [first = 0, ...warm] = counts;
    return { first, warm };
  });
}

/**
 * Requests for an audit of the clone as it was a week before its last commit, and for the next one, after that week's
 * commits. Each includes the look at the schedule that starts it. No check warms the cache.
 */
export async function countAuditRequests(github: StandIn, clone: string): Promise<{ first: number; next: number }> {
  const git = (...args: string[]): string => runGit(clone, args).toString().trim();
  const weekAgo = new Date(Date.parse(git('log', '-1', '--format=%cI')) - 7 * DAY_MS);
  const start = git('rev-list', '-1', '--first-parent', `--until=${weekAgo.toISOString()}`, 'HEAD');
  if (!start) throw new Error(`${clone} has less than a week of history.`);
  github.clock.set(weekAgo);
  const repository = await hostClone(github, clone, start);
  return withMeteredApp(github, [auditFeature], async (app, meter) => {
    const first = meter();
    repository.setBranch(repository.defaultBranch, 'HEAD');
    github.clock.advance(7 * DAY_MS);
    await app.idle();
    return { first, next: meter() };
  });
}

async function withMeteredApp<Result>(
  github: StandIn,
  features: readonly Feature[],
  work: (app: App, meter: Meter) => Promise<Result>,
): Promise<Result> {
  const statuses: number[] = [];
  const runner: Runner = (assignment, host, signal) => {
    const noteResponse = (status: number): void => void statuses.push(status);
    return runWith(features)({ ...assignment, webUrl: 'https://github.com' }, { ...host, noteResponse }, signal);
  };
  const app = await startApp(github, { features, runner });
  try {
    const result = await work(app, () => statuses.splice(0).length);
    const [failed] = await app.failedJobs();
    if (failed) throw new Error(`The ${failed.kind} job failed: ${failed.progress.error?.message}`);
    return result;
  } finally {
    await app.close();
  }
}
