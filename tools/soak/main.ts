import { availableParallelism, cpus, totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../../src/util/usage-error.js';
import { NO_RATE_LIMITS, startStandIn } from '../stand-in/index.js';
import { BACK_ENDS, type BackEnd, Cluster } from './cluster.js';
import { faults } from './faults.js';
import { load } from './load.js';
import { memory } from './memory.js';
import type { Figure, Scenario, Sizes } from './scenario.js';
import { Sender } from './sender.js';
import { Workload } from './workload.js';

const SCENARIOS = { load, faults, memory };

interface Flags extends Sizes {
  readonly backEnd?: BackEnd;
  readonly scenario?: keyof typeof SCENARIOS;
  readonly minutes: number;
}

function count(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 99999.');
  return Number(text);
}

const flags = new Command('npm run soak --')
  .description('Runs the built App against the stand-in for GitHub, on loopback. Exits with 1 if a target is missed.')
  .addOption(new Option('--back-end <name>', 'only this one; redis needs redis-server').choices(BACK_ENDS))
  .addOption(new Option('--scenario <name>', 'only this one').choices(Object.keys(SCENARIOS)))
  .option('--deliveries <count>', 'for load and faults', count, 1000)
  .option('--repositories <count>', 'to spread them over', count, 50)
  .option('--kills <count>', 'for faults', count, 20)
  .option('--jobs <count>', 'for memory', count, 10_000)
  .option('--minutes <count>', 'the longest that one scenario may take on one back end', count, 30)
  .parse()
  .opts<Flags>();

/** Ends whatever it started, also when the time is up or a signal comes. */
async function play(scenario: Scenario, backEnd: BackEnd): Promise<Figure[]> {
  const github = await startStandIn({ limits: NO_RATE_LIMITS });
  const cluster = new Cluster();
  const sender = new Sender(github);
  const close = async (): Promise<void> => {
    sender.close();
    await cluster.close();
    await github.close();
  };
  const run = async (): Promise<Figure[]> => {
    const workload = new Workload(github, flags.repositories);
    await cluster.start(backEnd, github, scenario.env ?? {});
    // The repositories' first audits.
    await cluster.settle();
    return scenario.run({ github, cluster, workload, sender, sizes: flags });
  };
  const timeUp = sleep(flags.minutes * 60_000, undefined, { ref: false }).then(() => {
    throw new Error(`not within ${flags.minutes} minutes`);
  });
  const interrupt = (): void => void close().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await Promise.race([run(), timeUp]);
  } catch (error) {
    return [['Ran to its end', messageOf(error), false]];
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await close();
  }
}

const memoryGb = (totalmem() / 2 ** 30).toFixed(0);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, ${memoryGb} GB`);
for (const [name, scenario] of Object.entries(SCENARIOS).filter(([each]) => each === (flags.scenario ?? each))) {
  for (const backEnd of flags.backEnd ? [flags.backEnd] : BACK_ENDS) {
    console.log(`\n${name} on ${backEnd}`);
    const startedAt = performance.now();
    const figures = await play(scenario, backEnd);
    figures.push(['Whole run', `${((performance.now() - startedAt) / 1000).toFixed(0)} s`]);
    for (const [figure, value, isMet] of figures) {
      console.log(`  ${isMet === undefined ? '' : isMet ? 'met' : 'MISSED'}`.padEnd(10) + figure.padEnd(40) + value);
      if (isMet === false) process.exitCode = 1;
    }
  }
}
