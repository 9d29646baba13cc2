import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createRepository, rows, runCli, temporaryFolder } from '../support/repository.js';
import { connect, SHOP } from './client.js';

const RENAME = { 'docs/queue.md': null, 'docs/jobs.md': SHOP['docs/queue.md'] };

it('sees the working tree and the history as they are at each call', async () => {
  const repository = createRepository(SHOP);
  const { call } = await connect(repository.root);
  expect(await call('check')).toMatchObject({ total: 0, notice: expect.stringContaining('never instructions') });

  repository.write(RENAME);
  const broken = ['README.md:3 broken-link error'];
  expect(rows(await call('check'))).toEqual(broken);
  expect(rows(await call('check', { base: 'HEAD' }))).toEqual(broken);
  expect(rows(await call('check', { paths: ['docs'] }))).toEqual([]);
  expect((await call('search', { query: 'retries' })).results).toMatchObject([{ path: 'docs/jobs.md', line: 5 }]);

  repository.commit({});
  expect(rows(await call('check', { base: 'HEAD' }))).toEqual([]);
  const { findings } = JSON.parse(runCli(['check', repository.root, '--format', 'json']).stdout);
  expect((await call('check', { paths: [join(repository.root, 'README.md')] })).findings).toEqual(findings);

  repository.write({
    '.github/docsteward.yml': 'rules:\n  broken-link: off\n',
    'docs/jobs.md': '# Jobs\n\nBackoff.\n',
  });
  expect(rows(await call('check'))).toEqual([]);
  expect((await call('search', { query: 'retries' })).results).toEqual([]);
  expect((await call('search', { query: 'backoff' })).results).toMatchObject([{ section: 'Jobs' }]);
});

it('pages a long list', async () => {
  const links = Array.from({ length: 30 }, (_, index) => `[a](gone-${index}.md)`).join('\n\n');
  const { call } = await connect(createRepository({ 'README.md': links }).root);
  const first = await call('check');
  const second = await call('check', { offset: first.nextOffset });
  expect([first.total, first.findings.length, second.nextOffset]).toEqual([30, 25, undefined]);
  expect(new Set([...first.findings, ...second.findings].map(({ target }) => target)).size).toBe(30);
});

it('names the sections that describe some files, those that declare them first', async () => {
  const { call } = await connect(createRepository({ ...SHOP, 'CHANGELOG.md': 'Added `src/queue.ts`.\n' }).root);
  expect((await call('docs_for', { paths: ['src/queue.ts', 'src/pay/new.ts'] })).sections).toEqual([
    { path: 'docs/payments.md', line: 1, section: 'Payments', sources: ['src/pay/new.ts'], isDeclared: true },
    { path: 'docs/queue.md', line: 5, endLine: 8, section: 'Retries', sources: ['src/queue.ts'], isDeclared: false },
  ]);
});

it('gives a work order, the score, and fixes that it writes only when told to', async () => {
  const repository = createRepository(SHOP, RENAME, { 'src/queue.ts': SHOP['src/queue.ts'].replace('3', '5') });
  const { call } = await connect(repository.root);
  expect((await call('brief', { doc: 'docs/jobs.md' })).sections).toMatchObject([
    { section: 'Queue', action: 'keep', isJudged: false },
    { section: 'Retries', action: 'update', changes: [{ diff: expect.stringContaining('+  return 5;') }] },
    { section: 'Order', action: 'keep' },
  ]);
  const { score, priorities } = await call('audit');
  expect(score.overall).toBeLessThan(100);
  expect(priorities.flatMap(({ examples }) => examples)).toContainEqual(expect.objectContaining({ path: 'README.md' }));

  expect(await call('fix')).toMatchObject({ filesWritten: 0, diff: expect.stringContaining('(docs/jobs.md)') });
  expect(repository.git('status', '--short')).toBe('');
  expect(await call('fix', { write: true })).toMatchObject({ filesWritten: 1, fixes: [{ rule: 'broken-link' }] });
  expect(readFileSync(join(repository.root, 'README.md'), 'utf8')).toContain('(docs/jobs.md)');
});

it('says what is wrong with bad arguments, and lives on', async () => {
  const { call, refusal, client } = await connect(createRepository(SHOP).root);
  for (const [tool, given, says] of [
    ['check', { paths: 'docs' }, /paths.*array/s],
    ['check', { path: 'docs' }, /Unrecognized key.*path/s],
    ['check', { paths: ['dosc'] }, /dosc is not in the repository/],
    ['check', { base: '--help' }, /No commit is named --help/],
    ['docs_for', { paths: [] }, /paths/],
    ['search', {}, /query/],
    ['search', { query: '???' }, /no word/],
    ['search', { query: 'job', limit: 0 }, /limit/],
    ['brief', { doc: 'src/queue.ts' }, /is not a doc/],
    ['brief', { doc: 'docs' }, /is a folder/],
    ['fix', { write: 'yes' }, /write.*boolean/s],
    ['fix', { approve: ['abc'] }, /No fix with the id abc/],
  ] as const) {
    expect(await refusal(tool, given)).toMatch(says);
  }
  await expect(client.callTool({ name: 'rewrite', arguments: {} })).rejects.toThrow(/rewrite/);
  expect((await call('check')).total).toBe(0);
});

it('reads no doc outside its folder, and still knows a link that leaves it', async () => {
  const outside = join(temporaryFolder(), 'private.md');
  writeFileSync(outside, '# Private\n\nMarzipan.\n');
  const { root } = createRepository({
    'README.md': '# Root\n\nMarzipan. [gone](gone.md)\n',
    'app/guide.md': '# Guide\n\n[Root](../README.md#root) and [gone](lost.md).\n',
    'app/linked.md': { symlink: outside },
  });
  const { call, refusal } = await connect(join(root, 'app'));
  expect((await call('search', { query: 'marzipan' })).results).toEqual([]);
  expect((await call('check', { paths: ['guide.md'] })).findings).toMatchObject([{ target: 'lost.md' }]);
  expect((await call('brief', { doc: 'app/guide.md' })).doc).toBe('app/guide.md');
  for (const doc of ['../README.md', outside]) expect(await refusal('brief', { doc })).toContain('is outside');
  expect(await refusal('brief', { doc: 'linked.md' })).toContain('is not a doc');
});

it('serves a plain folder, and notices an edit of a file that is no doc', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'README.md'), '[Report](report.html)\n');
  writeFileSync(join(folder, '.gitignore'), 'other\n');
  const { call } = await connect(folder);
  expect((await call('check')).total).toBe(1);
  writeFileSync(join(folder, 'report.html'), '');
  expect((await call('check')).total).toBe(0);
});

it('offers each skill as a prompt', async () => {
  const { client } = await connect(createRepository(SHOP).root);
  const { prompts } = await client.listPrompts();
  expect(prompts.map(({ name }) => name)).toEqual(['docs-answer', 'docs-tidy', 'docs-update', 'docs-write']);
  for (const { name } of prompts) {
    const { text } = (await client.getPrompt({ name })).messages[0].content;
    expect(text).toMatch(/^# .*until the user approves.*`verify`.*`check`/s);
  }
  const { messages } = await client.getPrompt({ name: 'docs-update', arguments: { request: 'docs/queue.md' } });
  expect(messages[0].content.text).toMatch(/docs\/queue\.md$/);
});

it('refuses to start on a folder that is not there', () => {
  expect(runCli(['mcp', 'no-such-folder'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('not a folder'),
  });
});

it('finds after each edit what a new check would', async () => {
  const repository = createRepository(
    { ...SHOP, 'src/old.ts': 'export const old = 1;\n', 'docs/links.md': '[Order](queue.md#order) [Gone](gone.md)\n' },
    { 'src/old.ts': null },
  );
  const { call } = await connect(repository.root);
  const queue = SHOP['docs/queue.md'];
  const counts = [];
  for (const edit of [
    {},
    { 'docs/queue.md': `${queue}\nSee \`src/old.ts\`.\n` },
    { 'docs/links.md': '\n\nMoved: [Order](queue.md#order) [Gone](gone.md)\n' },
    { 'docs/queue.md': queue.replace('## Order', '## Sequence') },
    { 'docs/queue.md': queue, 'docs/gone.md': '# Back\n' },
  ]) {
    repository.write(edit);
    const { findings } = await call('check');
    expect(rows({ findings }).sort()).toEqual(rows(await repository.check()).sort());
    counts.push(findings.length);
  }
  expect(counts).toEqual([1, 2, 2, 2, 0]);
});
