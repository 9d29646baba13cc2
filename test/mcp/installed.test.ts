import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { run, tarball } from '../support/package.js';
import { createRepository, rows, temporaryFolder } from '../support/repository.js';
import { connect, SHOP } from './client.js';

async function driveEveryTool(command: string) {
  const repository = createRepository(SHOP, { 'docs/queue.md': null, 'docs/jobs.md': SHOP['docs/queue.md'] });
  repository.write({ 'docs/draft.md': '`retryJob()` and `cancelJob()` are in `src/queue.ts`.\n' });
  const { client, call, refusal } = await connect(repository.root, command);
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(['check', 'docs_for', 'search', 'brief', 'verify', 'audit', 'fix']);
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toMatchObject([{ name: 'fix' }]);
  expect((await client.listPrompts()).prompts).toHaveLength(4);

  expect(await refusal('verify', { doc: 3 })).toMatch(/doc.*string/s);
  expect(rows(await call('check'))).toEqual(['README.md:3 broken-link error']);
  expect((await call('docs_for', { paths: ['src/pay/card.ts'] })).sections).toMatchObject([{ section: 'Payments' }]);
  expect((await call('search', { query: 'How are cards charged?' })).results[0].path).toBe('docs/payments.md');
  expect((await call('brief', { doc: 'README.md' })).sections).toMatchObject([{ section: 'Shop', action: 'update' }]);
  expect((await call('verify', { doc: 'docs/draft.md' })).statements).toMatchObject([
    { text: 'cancelJob()', status: 'refuted' },
    { text: 'retryJob()', status: 'confirmed', at: { path: 'src/queue.ts', line: 1 } },
    { text: 'src/queue.ts', status: 'confirmed' },
  ]);
  expect((await call('audit')).score.overall).toBeLessThan(100);
  await call('fix', { write: true });
  expect(readFileSync(join(repository.root, 'README.md'), 'utf8')).toContain('(docs/jobs.md)');
}

it('answers every tool from the build', () => driveEveryTool(resolve('dist/docsteward.cjs')));

it.runIf(process.env.TEST_INSTALL)('answers every tool from the installed package', { timeout: 900_000 }, async () => {
  const home = temporaryFolder();
  writeFileSync(join(home, 'package.json'), '{ "private": true }');
  await run(home, 'npm', 'install', '--no-audit', '--prefer-offline', await tarball());
  await driveEveryTool(join(home, 'node_modules/.bin/docsteward'));
});
