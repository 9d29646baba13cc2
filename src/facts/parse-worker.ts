// The entry point of a process that parses for the pool, one doc at a time.
import { createInlineParser } from './inline-parser.js';
import type { ParseRequest } from './parser-pool.js';

const parser = createInlineParser();

process.on('message', async ({ bytes, syntax }: ParseRequest) => {
  process.send?.(JSON.stringify(await parser.parse(bytes, syntax)));
});
// The parent decides when to stop: a signal to the whole group must not cut short a job that is draining.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
process.on('disconnect', () => process.exit());
