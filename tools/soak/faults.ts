import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fault, WebhookEvent } from '../stand-in/index.js';
import { checkFigures, latencyFigure, type Scenario, type Stage } from './scenario.js';

/** The first four together strike a little over a tenth of all requests. */
const FAULTS: readonly Fault[] = [
  { kind: 'error', probability: 0.03 },
  { kind: 'error-after', probability: 0.04 },
  { kind: 'drop', probability: 0.02 },
  { kind: 'drop-after', probability: 0.025 },
  { kind: 'partial-graphql', probability: 0.05 },
  { kind: 'primary-limit', probability: 0.003, waitSeconds: 3 },
  { kind: 'secondary-limit', probability: 0.003, waitSeconds: 2, status: 429 },
  { kind: 'hang', probability: 0.002, times: 2 },
];

/** How long the App works undisturbed after each restart, so that the next kill finds jobs under way. */
const WORK_MS = 2500;

/** The same deliveries out of order and with repeats, while GitHub fails and processes are killed. */
export const faults: Scenario = {
  async run(stage) {
    const { github, cluster, workload, sender, sizes } = stage;
    const distinct = workload.deliveries(sizes.deliveries);
    const events = shuffled([...distinct, ...distinct.filter((_, index) => index % 10 === 0)]);
    github.requests.length = 0;
    for (const fault of FAULTS) github.faults.add(fault);

    const roundSize = Math.ceil(events.length / sizes.kills);
    for (let round = 0; round < sizes.kills; round++) {
      const sending = sender.send(events.slice(round * roundSize, (round + 1) * roundSize));
      if (round === Math.floor(sizes.kills / 2)) await loseRedisAndTokens(stage);
      await killOne(stage, round, sending);
      await sleep(WORK_MS);
    }
    await cluster.settle(() => workload.tally().lost.length === 0);
    // A repeat that is still to come must get its chance to double a check.
    await github.webhooks.settled();
    await cluster.settle();

    const first = github.webhooks.deliveries.filter(({ isRedelivery }) => !isRedelivery);
    const accepted = first.filter(({ status }) => status === 200);
    const { requests } = github;
    const failed = requests.filter(({ status }) => status === 0 || status >= 500).length;
    const limited = requests.filter(({ status }) => status === 403 || status === 429).length;
    return [
      ['Deliveries', `${distinct.length} and ${events.length - distinct.length} repeats, shuffled`],
      ['Not accepted at first', first.length - accepted.length],
      ["Sent again at the App's request", github.webhooks.deliveries.length - first.length],
      latencyFigure(
        'Time to accept',
        accepted.map(({ durationMs }) => durationMs),
      ),
      ['Requests', `${requests.length}: ${((failed / requests.length) * 100).toFixed(1)}% failed, ${limited} limited`],
      ['Kills', `${sizes.kills}${cluster.redis ? ', and Redis once' : ''}`],
      ...(await checkFigures(stage)),
    ];
  },
};

/** Kills the servers in turn: while deliveries arrive or, every other round, just as GitHub takes a write. */
async function killOne({ github, cluster }: Stage, round: number, sending: Promise<unknown>): Promise<void> {
  const victim = cluster.servers[round % cluster.servers.length];
  if (round % 2 === 0) await sleep(20 + 5 * round);
  else {
    await new Promise<void>((resolve) => {
      let isArmed = true;
      const fire = (): void => {
        if (isArmed) void victim?.kill();
        isArmed = false;
        resolve();
      };
      github.faults.add({
        kind: fire,
        match: ({ isWrite, path }) => isArmed && isWrite && path.includes('/check-runs'),
      });
      setTimeout(fire, 10_000).unref();
    });
  }
  await victim?.kill();
  await sending;
  victim?.throwIfEnded();
  await victim?.start();
}

async function loseRedisAndTokens({ github, cluster }: Stage): Promise<void> {
  github.expireTokens();
  await cluster.redis?.kill();
  await sleep(1000);
  await cluster.redis?.start();
}

/** The same order on each run. */
function shuffled(events: readonly WebhookEvent[]): WebhookEvent[] {
  return events
    .map((event, index) => ({ event, place: createHash('sha1').update(`${index}`).digest('hex') }))
    .sort((one, other) => one.place.localeCompare(other.place))
    .map(({ event }) => event);
}
