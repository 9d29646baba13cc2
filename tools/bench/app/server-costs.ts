import { setTimeout as sleep } from 'node:timers/promises';
import { AUDIT_LABEL } from '../../../src/github/labels.js';
import { Cluster } from '../../soak/cluster.js';
import type { HostedRepository, StandIn } from '../../stand-in/index.js';
import { openFiveFilePull } from './five-file-pull.js';
import { hostClone } from './hosted-clone.js';
import { type Usage, usageOf } from './process-usage.js';

const STEP_LIMIT_MS = 20 * 60_000;

/** What `docsteward serve` spends, in a process of its own so that nothing of the stand-in is counted. */
export async function measureServer(
  github: StandIn,
  clone: string,
  rounds: number,
): Promise<{ first: Usage; warm: Usage[]; audit: Usage }> {
  const cluster = new Cluster();
  try {
    await cluster.start('sqlite', github, {});
    const pid = cluster.servers[0]?.pid ?? 0;
    /** `act` gives the test of whether the App has answered. */
    const measure = async (act: () => Promise<() => boolean>): Promise<Usage> => {
      const before = usageOf(pid);
      const isAnswered = await act();
      const deadline = Date.now() + STEP_LIMIT_MS;
      while (!isAnswered() || (await cluster.count('ready', 'running')) > 0) {
        if (Date.now() > deadline || (await cluster.count('failed')) > 0) throw new Error('The App gave no answer.');
        await sleep(25);
      }
      const { cpuMs, peakMb } = usageOf(pid);
      return { cpuMs: cpuMs - before.cpuMs, peakMb };
    };
    // Until its start-up chores are done, it would find the repository and audit it.
    await measure(async () => () => github.requests.some(({ path }) => path.startsWith('/app/installations')));
    github.webhooks.hold();
    const repository = await hostClone(github, clone);
    const first = await measure(() => check(repository, 0));
    const warm: Usage[] = [];
    while (warm.length < rounds) warm.push(await measure(() => check(repository, warm.length + 1)));
    return { first, warm, audit: await measure(() => audit(repository)) };
  } finally {
    await cluster.close();
  }
}

async function check(repository: HostedRepository, round: number): Promise<() => boolean> {
  const { headSha } = await openFiveFilePull(repository, round);
  return () => repository.checks.on(headSha).length > 0;
}

async function audit(repository: HostedRepository): Promise<() => boolean> {
  const issue = repository.openIssue();
  issue.addLabel(AUDIT_LABEL);
  return () => issue.comments.length > 0;
}
