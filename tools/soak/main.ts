import { availableParallelism, cpus, totalmem } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { NO_RATE_LIMITS, startStandIn } from '../stand-in/index.js';
import { BACK_ENDS, type BackEnd, Cluster } from './cluster.js';
import { faults } from './faults.js';
import { load } from './load.js';
import { memory } from './memory.js';
import { type Figure, type Scenario, SETTLE_LIMIT_MS, type Sizes } from './scenario.js';
import { Sender } from './sender.js';
import { Workload } from './workload.js';

const SCENARIOS = { load, faults, memory };

interface Flags extends Sizes {
  readonly backEnd?: BackEnd;
  readonly scenario?: keyof typeof SCENARIOS;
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
  .parse()
  .opts<Flags>();

async function play(scenario: Scenario, backEnd: BackEnd): Promise<Figure[]> {
  const github = await startStandIn({ limits: NO_RATE_LIMITS });
  const cluster = new Cluster();
  const sender = new Sender(github);
  const close = async (): Promise<void> => {
    sender.close();
    await cluster.close();
    await github.close();
  };
  const interrupt = (): void => void close().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const workload = new Workload(github, flags.repositories);
    await cluster.start(backEnd, github, scenario.env ?? {});
    // The repositories' first audits.
    await cluster.settle(SETTLE_LIMIT_MS);
    return await scenario.run({ github, cluster, workload, sender, sizes: flags });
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
    for (const [figure, value, isMet] of await play(scenario, backEnd)) {
      console.log(`  ${isMet === undefined ? '' : isMet ? 'met' : 'MISSED'}`.padEnd(10) + figure.padEnd(40) + value);
      if (isMet === false) process.exitCode = 1;
    }
  }
}
