import { checkFigures, latencyFigure, type Scenario } from './scenario.js';

/** A burst of deliveries, with nothing going wrong. */
export const load: Scenario = {
  async run(stage) {
    const { github, cluster, workload, sender, sizes } = stage;
    const events = workload.deliveries(sizes.deliveries);
    const cpuSeconds = async (): Promise<number> =>
      (await cluster.metric('process_cpu_seconds_total')).reduce((sum, seconds) => sum + seconds);
    const cpuBefore = await cpuSeconds();
    github.requests.length = 0;
    const startedAt = performance.now();
    const answers = await sender.send(events);
    await cluster.settle();
    const seconds = (performance.now() - startedAt) / 1000;
    const accepted = answers.filter(({ status }) => status === 200).length;
    const perHead = (total: number): string => (total / workload.tally().heads).toFixed(1);
    const graphql = github.requests.filter(({ route }) => route === 'POST /graphql').length;
    return [
      ['Deliveries accepted', `${accepted} of ${events.length}`, accepted === events.length],
      latencyFigure(
        'Time to accept',
        answers.map(({ durationMs }) => durationMs),
      ),
      ...(await checkFigures(stage)),
      ['Time until the last check', `${seconds.toFixed(0)} s`],
      ['Requests for each head', `${perHead(github.requests.length - graphql)} REST, ${perHead(graphql)} GraphQL`],
      ["Servers' CPU for each head", `${perHead(((await cpuSeconds()) - cpuBefore) * 1000)} ms`],
    ];
  },
};
