import { type SpawnSyncReturns, spawnSync } from 'node:child_process';

export interface Contender {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  /** For one that is too slow to run as often as the others. It gets no warm-up. */
  readonly maxRuns?: number;
}

const REPORT_MEMORY = `process.on('exit', () => fs.writeSync(3, String(process.resourceUsage().maxRSS)))`;

/** Median wall times in milliseconds. Contenders take turns, so that a busy moment hits them all. */
export function race<Name extends string>(contenders: Record<Name, Contender>, runs: number): Record<Name, number> {
  const lanes = Object.entries<Contender>(contenders).map(([name, one]) => ({ name, one, times: [] as number[] }));
  for (const { one } of lanes) if (!one.maxRuns) run(one);
  for (let round = 0; round < runs; round++) {
    for (const { one, times } of lanes.filter(({ one }) => round < (one.maxRuns ?? runs))) {
      const start = performance.now();
      run(one);
      times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(lanes.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** The median peak of a Node program's resident memory, in megabytes. */
export function peakMemory({ command: [node = '', ...rest], ...contender }: Contender): number {
  const hook = `data:text/javascript,${encodeURIComponent(`import fs from 'node:fs';${REPORT_MEMORY}`)}`;
  const once = (): number => Number(run({ ...contender, command: [node, '--import', hook, ...rest] }).output[3]);
  return (median([once(), once(), once()]) * 1024) / 1e6;
}

function run({ command: [program = '', ...rest], cwd, env }: Contender): SpawnSyncReturns<string> {
  const result = spawnSync(program, rest, {
    cwd,
    // Reading extra certificates slows every start of Node, which would flatter the ratios.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  // With a report, lychee exits 2 for a broken link, and rumdl for a file that is not UTF-8.
  if (result.status !== 0 && result.status !== 1 && !(result.status === 2 && result.stdout !== '')) {
    throw new Error(`${[program, ...rest].join(' ')} could not run: ${result.error?.message ?? result.stderr}`);
  }
  return result;
}

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1] ?? Number.NaN;
}
