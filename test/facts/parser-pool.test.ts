import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import { createParserPool } from '../../src/facts/parser-pool.js';
import { temporaryFolder } from '../support/repository.js';

function openPool(options) {
  const pool = createParserPool({ size: 1, ...options });
  onTestFinished(() => pool.close());
  return (text) => pool.parse(Buffer.from(text), {});
}

function temperamentalWorker() {
  const worker = join(temporaryFolder(), 'worker.mjs');
  const script = `process.on('message', ({ bytes }) => {
    const text = Buffer.from(bytes).toString();
    if (text === 'crash') process.exit(1);
    if (text !== 'hang') process.send(JSON.stringify({ length: text.length }));
  });`;
  writeFileSync(worker, script);
  return worker;
}

describe('the parser pool', () => {
  it('gives the facts that parsing in place gives', async () => {
    const text = '---\ntitle: A\n---\n# A\n\n[b](b.md)\n';
    expect(await openPool({})(text)).toEqual(await createInlineParser().parse(Buffer.from(text), {}));
  });

  it('loses one doc to a crash, and parses the next', async () => {
    const parse = openPool({ worker: temperamentalWorker() });
    expect(await Promise.all(['crash', 'fine'].map(parse))).toEqual([
      { skipped: 'the parser crashed on it' },
      { length: 4 },
    ]);
  });

  it('gives up on a doc that hangs', async () => {
    const parse = openPool({ worker: temperamentalWorker(), timeLimit: 200 });
    expect(await parse('hang')).toEqual({ skipped: 'parsing it took more than 0.2 seconds' });
  });
});
