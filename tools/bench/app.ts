import { NO_RATE_LIMITS, type StandIn, startStandIn } from '../stand-in/index.js';
import type { Usage } from './app/process-usage.js';
import { countAuditRequests, countCheckRequests } from './app/request-counts.js';
import { measureServer } from './app/server-costs.js';
import { median } from './race.js';

/** The App on a clone, through the stand-in: its requests, and then the real server's CPU time and memory. */
export async function benchApp(clone: string, runs: number): Promise<void> {
  const checks = await withStandIn((github) => countCheckRequests(github, clone, runs));
  const audits = await withStandIn((github) => countAuditRequests(github, clone));
  const { first, warm, audit } = await withStandIn((github) => measureServer(github, clone, runs));
  const usage = (...costs: Usage[]): object => ({
    'CPU, ms': median(costs.map(({ cpuMs }) => cpuMs)),
    'peak memory so far, MB': Math.round(costs.at(-1)?.peakMb ?? 0),
  });
  console.table({
    'first check': { requests: checks.first, ...usage(first) },
    'warm check, five files': { requests: median(checks.warm), 'at most': Math.max(...checks.warm), ...usage(...warm) },
    'first audit': { requests: audits.first, ...usage(audit) },
    'next week’s audit': { requests: audits.next },
  });
}

async function withStandIn<Result>(work: (github: StandIn) => Promise<Result>): Promise<Result> {
  const github = await startStandIn({ limits: NO_RATE_LIMITS });
  try {
    return await work(github);
  } finally {
    await github.close();
  }
}
