// A job thread whose one feature misbehaves as its payload says.
import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../../../src/app/server/threads/serve-jobs.js';
import { comment, probeFeature } from './probe.js';

const feature = probeFeature({
  async run(behaviour, context) {
    context.log.info(`Starting to ${behaviour}`);
    if (behaviour === 'spin') /^(a+)+$/.test(`${'a'.repeat(100)}!`);
    if (behaviour === 'exit') process.exit(7);
    const hoard: number[][] = [];
    while (behaviour === 'hoard') hoard.push(new Array(100_000).fill(1));

    await context.cache.setMany([['doc', '# Title']]);
    const [text] = await context.cache.getMany(['doc']);
    const facts = await context.parser.parse(Buffer.from(`${text}\n\n[a](b.md)`), []);
    await comment(context, `${behaviour}: ${JSON.stringify(facts).includes('b.md') ? 'parsed' : 'not parsed'}`);
  },
  giveUp: async (behaviour, context, error) =>
    void (await comment(context, `${behaviour}: ${(error as Error).message}`)),
});

if (parentPort) serveJobs(parentPort, [feature]);
