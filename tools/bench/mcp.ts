import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { median } from './race.js';

const CALLS = { check: {}, search: { query: 'how are releases made' } };

/** The median milliseconds that a running server takes for each tool, just after an edit of one doc. */
export async function timeMcp(clone: string, cacheHome: string, runs: number): Promise<Record<string, number>> {
  const client = new Client({ name: 'benchmark', version: '1' });
  const args = [resolve('dist/docsteward.cjs'), 'mcp', clone];
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, env: { XDG_CACHE_HOME: cacheHome } }),
  );
  const readme = join(clone, 'README.md');
  const original = readFileSync(readme, 'utf8');
  const medians: Record<string, number> = {};
  try {
    for (const [name, input] of Object.entries(CALLS)) {
      const times: number[] = [];
      for (let run = 0; run <= runs; run++) {
        writeFileSync(readme, `${original}\nEdit ${run} before ${name}.\n`);
        const start = performance.now();
        const { isError, content } = await client.callTool({ name, arguments: input });
        if (isError) throw new Error(`${name} failed: ${JSON.stringify(content)}`);
        if (run > 0) times.push(performance.now() - start);
      }
      medians[name] = median(times);
    }
    return medians;
  } finally {
    writeFileSync(readme, original);
    await client.close();
  }
}
