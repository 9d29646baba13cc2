import { expect, test } from 'vitest';
import { auditFeature } from '../../../src/app/audit/index.js';
import { recordIn } from '../../../src/app/audit/issue-body.js';
import { fixFeature } from '../../../src/app/fix/index.js';
import { readTicks } from '../../../src/report/markdown/hidden.js';
import { createMemoryCache } from '../../../src/util/cache.js';
import { UsageError } from '../../../src/util/usage-error.js';
import { page } from '../../support/audit.js';
import { jobContext, runFeatures, useStandIn } from '../../support/stand-in.js';
import { auditAt, issuesOf, readme } from './support.js';

const CONFIG = '.github/docsteward.yml';
const [WEEK_9, WEEK_10, WEEK_11] = ['2027-03-01T07:00Z', '2027-03-08T07:00Z', '2027-03-15T07:00Z'] as const;

async function audited(files) {
  const github = await useStandIn({ now: '2027-02-25T12:00Z' });
  const repository = github.createRepository({ files });
  await auditAt(repository, WEEK_9);
  return { github, repository, issue: repository.issues[0] };
}

async function label(issue, by?: string) {
  issue.addLabel('docsteward:audit', by);
  await runFeatures(issue.repository, [auditFeature]);
  return issue.comments.at(-1)?.body;
}

test('has three folded groups, and names owners without notifying them', async () => {
  const { repository, issue } = await audited({
    ...readme('Guide', 'gone'),
    'a.md': page('tags: [api]'),
    'b.md': page('tags: [API]'),
    CODEOWNERS: '* @acme/docs\n',
  });
  expect(issue.body.match(/(?<=<summary>).*(?=<\/summary>)/g)).toEqual([
    'Fixed by a label (1)',
    'Needs approval (1)',
    'Needs a person (3)',
    'Dismiss or defer',
  ]);
  expect(issue.body).toContain('Owner: `@acme/docs`');
  expect(issue.body.replace(/`[^`\n]*`/g, '')).not.toContain('@');
  expect(repository.labels.find('docsteward:fix')).toBeDefined();
});

test('opens none when there is nothing to do, and writes nothing when nothing has changed', async () => {
  const { github, repository } = await audited(readme());
  expect(repository.issues).toEqual([]);
  repository.push('main', readme('one'));
  await auditAt(repository, WEEK_10);
  repository.push('main', { 'code.ts': '' });
  github.requests.length = 0;
  await auditAt(repository, WEEK_11);
  expect(github.requests.filter(({ isWrite }) => isWrite)).toEqual([]);
  expect(issuesOf(repository)).toEqual(['Docs audit 2027-W10: 89/100 open']);
});

test('closes the issue once all is mended, and keeps that week in the trend', async () => {
  const { repository } = await audited(readme('one'));
  repository.push('main', readme());
  await auditAt(repository, WEEK_10);
  expect(issuesOf(repository)).toEqual(['Docs audit 2027-W09: 89/100 closed']);
  repository.push('main', readme('one'));
  await auditAt(repository, WEEK_11);
  expect(repository.issues[1]?.body).toContain('89/100, down 11 since last week');
});

test.each(['weekly', 'rolling'])('never reopens a %s issue that a person closed', async (mode) => {
  const { repository, issue } = await audited({ ...readme('one'), [CONFIG]: `audit: { issue: ${mode} }\n` });
  issue.close();
  await auditAt(repository, WEEK_10);
  expect(repository.issues).toHaveLength(1);
  repository.push('main', readme('one', 'two'));
  await auditAt(repository, WEEK_11);
  repository.issues[1]?.close();
  repository.push('main', readme('one', 'two', 'three'));
  await auditAt(repository, '2027-03-16T07:00Z');
  expect(issuesOf(repository)).toEqual(['Docs audit 2027-W09: 89/100 closed', 'Docs audit 2027-W11: 79/100 closed']);
});

test('a rolling issue is edited in place, and keeps a tick made while the audit ran', async () => {
  const { github, repository, issue } = await audited({
    ...readme('one'),
    [CONFIG]: 'audit: { issue: rolling, required: [SECURITY.md, SUPPORT.md] }\n',
  });
  repository.push('main', readme('one', 'two'));
  let ticked;
  const tick = () => {
    issue.edit({ body: issue.body.replace('- [ ]', '- [x]') });
    ticked = readTicks(issue.body);
  };
  github.faults.add({ kind: tick, match: 'POST /graphql', skip: 1 });
  await auditAt(repository, WEEK_10);
  expect(issuesOf(repository)).toEqual(['Docs audit 2027-W10: 85/100 open']);
  expect(ticked.size).toBe(1);
  expect(readTicks(issue.body)).toEqual(ticked);
});

test("the label does this week's audit again, still against last week's, and always answers", async () => {
  const { repository } = await audited(readme('one'));
  repository.push('main', readme('one', 'two'));
  await auditAt(repository, WEEK_10);
  repository.push('main', readme('two', 'three', 'four'));
  repository.collaborators.set('helper', 'triage');
  const question = repository.openIssue({ title: 'How are the docs?' });
  expect(await label(question, 'helper')).toContain('Only someone with write access');
  expect(repository.issues[1]?.title).toContain('79/100');
  expect(await label(question)).toContain('72/100, down 17 since last week. The findings are in [the audit issue]');
  expect(repository.issues[1]?.body).toContain('3 new, 1 resolved');
  expect(recordIn(repository.issues[1])?.trend).toHaveLength(2);
  expect(question.labels).toEqual([]);
});

test("a damaged block costs only the trend, and one in someone else's issue is not read", async () => {
  const { repository, issue } = await audited(readme('one'));
  const copy = repository.openIssue({ title: issue.title, body: issue.body, by: 'stranger' });
  issue.edit({ body: issue.body.replace('"trend":[', '"trend":[[') });
  repository.push('main', readme('one', 'two'));
  await auditAt(repository, WEEK_10);
  expect([issue.state, copy.state]).toEqual(['closed', 'open']);
  expect(repository.issues[2]?.body).toMatch(/^## Docs health: 79\/100\n/);
});

test.each(['POST', 'PATCH'])('a failure after its %s is mended by the next attempt', async (method) => {
  const { github, repository } = await audited(readme('one'));
  repository.push('main', readme('one', 'two'));
  github.faults.add({ kind: 'error-after', match: `${method} /repos` });
  await expect(auditAt(repository, WEEK_10)).rejects.toThrow();
  await auditAt(repository, WEEK_10, { attempt: 2 });
  expect(issuesOf(repository)).toEqual(['Docs audit 2027-W09: 89/100 closed', 'Docs audit 2027-W10: 79/100 open']);
  expect(repository.issues[1]?.body).toContain('down 10 since last week');
});

test('fits the size limit at 10,000 findings, with room for every rule', async () => {
  const links = (doc: number) => Array.from({ length: 100 }, (_, index) => `[x](gone-${doc}-${index}.md)\n`).join('');
  const docs = Array.from({ length: 100 }, (_, doc) => [`docs/${doc}/README.md`, links(doc)]);
  const github = await useStandIn({ now: WEEK_9 });
  const repository = github.createRepository({ files: { ...Object.fromEntries(docs), 'lost.md': '# Lost\n' } });
  await auditAt(repository, WEEK_9);
  const [{ body }] = repository.issues;
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(65_535);
  for (const part of ['10001 findings', 'more, left out for size', '`lost.md:1`']) expect(body).toContain(part);
  expect(recordIn(repository.issues[0])?.latest?.rules['broken-link']).toBe(10_000);
});

test('tells whoever asked which limit the audit passed', async () => {
  const { repository, issue } = await audited(readme('one'));
  const payload = { trigger: 'label', number: issue.number, by: 'someone' };
  await auditFeature.handlers.audit.giveUp(payload, jobContext(repository), new UsageError('It took too long.'));
  expect(issue.comments[0].body).toContain('It took too long.');
});

test('tells whoever asked when it gives up', async () => {
  const { repository, issue } = await audited(readme('one'));
  issue.addLabel('docsteward:audit');
  const payload = { trigger: 'label', number: issue.number, by: 'someone' };
  await auditFeature.handlers.audit.giveUp(payload, jobContext(repository), new Error('/srv/secret'));
  expect(issue.comments.map(({ body }) => body)).toEqual([expect.stringContaining('The audit could not be done')]);
  expect(issue.comments[0].body).not.toContain('secret');
  expect(issue.labels).toEqual([]);
});

test('a ticked box and the fix label give a pull request, also after the audit has edited the issue', async () => {
  const { repository, issue } = await audited({ ...readme('one'), [CONFIG]: 'audit: { required: [SECURITY.md] }\n' });
  issue.edit({ body: issue.body.replace('- [ ]', '- [x]') });
  repository.push('main', readme('one', 'two'));
  await label(issue);
  issue.addLabel('docsteward:fix');
  await runFeatures(repository, [fixFeature]);
  expect(repository.read(repository.pulls[0].head, 'SECURITY.md')).toMatch(/^# Security\n/);
});

test('with issues turned off, posts a check run', async () => {
  const github = await useStandIn({ now: WEEK_9 });
  const repository = Object.assign(github.createRepository({ files: readme('one') }), { hasIssues: false });
  const cache = createMemoryCache();
  await auditAt(repository, WEEK_9, { cache });
  repository.push('main', readme('one', 'two'));
  await auditAt(repository, WEEK_10, { cache });
  expect(repository.checkRuns).toHaveLength(2);
  expect(repository.checkRuns[1]).toMatchObject({
    name: 'Docsteward audit',
    conclusion: 'neutral',
    output: { summary: expect.stringContaining('79/100, down 10 since last week') },
  });
});

test('asks for the safe fixes after the weekly audit when the config says so', async () => {
  const { repository } = await audited({ ...readme('Guide'), [CONFIG]: 'fix: { automatic: true }\n' });
  const jobs: unknown[] = [];
  await auditAt(repository, WEEK_10, { enqueue: async (job) => void jobs.push(job) });
  expect(jobs).toMatchObject([{ kind: 'fix', onceKey: 'fix:2027-W10' }]);
});
