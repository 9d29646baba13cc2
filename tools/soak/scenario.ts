import type { Environment } from '../../src/app/server/settings.js';
import type { StandIn } from '../stand-in/index.js';
import type { Cluster } from './cluster.js';
import type { Sender } from './sender.js';
import type { Workload } from './workload.js';

export interface Sizes {
  readonly deliveries: number;
  readonly repositories: number;
  readonly kills: number;
  readonly jobs: number;
}

export interface Stage {
  readonly github: StandIn;
  readonly cluster: Cluster;
  readonly workload: Workload;
  readonly sender: Sender;
  readonly sizes: Sizes;
}

/** One measured thing. With a target, it says whether that was met. */
export type Figure = readonly [name: string, value: string | number, isMet?: boolean];

export interface Scenario {
  readonly env?: Environment;
  run(stage: Stage): Promise<Figure[]>;
}

const MAX_DESCRIBED = 5;

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}

export function latencyFigure(name: string, durations: readonly number[]): Figure {
  const [median, p99] = [percentile(durations, 0.5), percentile(durations, 0.99)];
  return [name, `median ${median.toFixed(0)} ms, p99 ${p99.toFixed(0)} ms`, p99 < 250];
}

export async function checkFigures({ workload, cluster, github }: Stage): Promise<Figure[]> {
  const { heads, lost, doubled, wrong } = workload.tally();
  const amiss = [...lost, ...doubled, ...wrong];
  const counts = `${lost.length} lost, ${doubled.length} doubled, ${wrong.length} wrong`;
  const failed = await cluster.count('failed');
  return [
    ['Heads', `${heads}: ${counts}`, heads > 0 && amiss.length === 0],
    ...amiss.slice(0, MAX_DESCRIBED).map((text): Figure => ['', text]),
    ['Failed jobs', failed, failed === 0],
    ["Requests that break GitHub's schemas", github.violations.length, github.violations.length === 0],
  ];
}
