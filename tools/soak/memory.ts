import { checkFigures, type Figure, percentile, type Scenario } from './scenario.js';

const SAMPLES = 20;
/** From the second quarter of the run to the last. The first is left out: threads start and code is compiled. */
const ALLOWED_GROWTH = 0.1;
const MB = 1024 * 1024;

/** Many jobs, each on a new commit, with each server's resident memory read between batches. */
export const memory: Scenario = {
  // Small enough to be reached, so that eviction runs too.
  env: { CACHE_MAX_MB: '8' },
  async run(stage) {
    const { github, cluster, workload, sender, sizes } = stage;
    const samples: number[][] = [];
    let jobs = 0;
    while (samples.length < SAMPLES) {
      const answers = await sender.send(workload.deliveries(sizes.jobs / SAMPLES));
      jobs += answers.filter(({ status }) => status === 200).length;
      await cluster.settle();
      samples.push(await cluster.metric('process_resident_memory_bytes'));
      github.requests.length = 0;
    }
    const [cacheBytes = 0] = await cluster.metric('docsteward_cache_bytes');
    return [
      ['Jobs', jobs, jobs >= sizes.jobs],
      ...cluster.servers.map(({ name }, index) =>
        growthFigure(
          name,
          samples.map((sample) => sample[index] ?? 0),
        ),
      ),
      ['Cache', `${(cacheBytes / MB).toFixed(1)} of 8 MB`, cacheBytes <= 8 * MB],
      ...(await checkFigures(stage)),
    ];
  },
};

function growthFigure(role: string, bytes: readonly number[]): Figure {
  const size = SAMPLES / 4;
  const quarters = [0, 1, 2, 3].map(
    (quarter) => percentile(bytes.slice(quarter * size, (quarter + 1) * size), 0.5) / MB,
  );
  const [, second = 0, , last = 0] = quarters;
  const text = `${quarters.map((median) => median.toFixed(0)).join(', ')} MB`;
  return [`Memory by quarter, role ${role}`, text, last <= second * (1 + ALLOWED_GROWTH)];
}
