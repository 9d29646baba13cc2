import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jobTopic, Sieve } from '../../src/audit/choices.js';
import { proposeRules } from '../../src/audit/learned-rules.js';
import { proposalFix } from '../../src/fix/proposals.js';
import { auditRepository } from '../support/audit.js';
import { fixRepository, readFile } from '../support/fix.js';
import { projectOf } from '../support/project.js';
import { createRepository, temporaryFolder } from '../support/repository.js';

const CONFIG = '.github/docsteward.yml';
const finding = (path: string, rule = 'missing-path', more = {}) => ({
  path,
  rule,
  severity: 'warning',
  fingerprint: path,
  ...more,
});
const dismissal = (path: string, rule?: string) => jobTopic(path, [finding(path, rule)]);

async function afterThreeWeeks(targetIn: (week: number) => string) {
  const repository = createRepository({ 'README.md': '# Start\n', 'guide.md': '# Guide\n' });
  const history = join(temporaryFolder(), 'history.json');
  const proposals = [];
  for (const week of [0, 1, 2]) {
    repository.commit({ [`page-${week}.md`]: `[Guide](${targetIn(week)})\n` });
    proposals.push(
      (await auditRepository(repository, { history, now: new Date(Date.UTC(2026, 1, 2 + 7 * week)) })).proposals,
    );
  }
  expect(proposals.map(({ length }) => length)).toEqual([0, 0, 1]);
  await fixRepository(repository, { approve: [proposals[2][0].id] });
  return readFile(repository, CONFIG);
}

test('the same fix three weeks running becomes a ban, and various ones become automatic fixes', async () => {
  expect(await afterThreeWeeks(() => 'Guide.md')).toBe('banned:\n  - pattern: Guide.md\n    replacement: guide.md\n');
  expect(await afterThreeWeeks((week) => `${['Guide', 'GUIDE', 'gUide'][week]}.md`)).toBe('fix:\n  automatic: true\n');
});

test('dismissals propose the narrowest edit that would have spared them, and deferrals none', async () => {
  const project = await projectOf(createRepository({ 'docs/work/a/1.md': '', 'docs/work/b/2.md': '' }));
  const summaries = async (choices) => (await proposeRules(project, choices, [], [])).map(({ summary }) => summary);
  const inWork = ['a/1.md', 'b/2.md', '3.md'].map((path) => dismissal(`docs/work/${path}`));
  expect(await summaries(inWork)).toEqual(['Treat the docs in `docs/work/` as past work: add it to `records`']);
  expect(await summaries(inWork.map((one) => ({ ...one, until: '2030-01-01' })))).toEqual([]);
  const scattered = (rule) => ['a.md', 'x/b.md', 'y/c.md'].map((path) => dismissal(path, rule));
  expect(await summaries(scattered('stale-doc'))).toEqual(['Turn `stale-doc` off']);
  expect(await summaries(scattered('broken-link'))).toEqual([]);
});

test.each([
  ['records: [old] # kept\nrules: { old-todo: "off" }\n', 'records: [old, notes] # kept\nrules: { old-todo: "off" }\n'],
  ['records: old\r\nversion: 1\r\n', 'records:\r\n  - old\r\n  - notes\r\nversion: 1\r\n'],
  ['records:\n  - old\n\n# Next\nversion: 1\n', 'records:\n  - old\n  - notes\n\n# Next\nversion: 1\n'],
  ['records:\nversion: 1\n', 'records:\n  - notes\nversion: 1\n'],
  ['# Nothing yet', '# Nothing yet\nrecords:\n  - notes\n'],
  ['records: [notes]\n', undefined],
  ['records: [unclosed\n', undefined],
  ['{ version: 1 }\n', undefined],
])('a rule joins the config %j', async (before, after) => {
  const repository = createRepository({ [CONFIG]: before });
  const offer = await proposalFix(await projectOf(repository), ['records', 'notes'], '');
  if (offer) await fixRepository(repository, { approve: [offer.id] });
  expect(offer && readFile(repository, CONFIG)).toBe(after);
});

test('a dismissed finding returns with a new commit among its evidence', () => {
  const stale = (...commits: string[]) =>
    finding('a.md', 'stale-doc', { evidence: commits.map((commit) => ({ commit })) });
  const sieve = new Sieve([jobTopic('Read it', [stale('1')])], new Date());
  expect([stale('1'), stale('2', '1')].map((one) => sieve.hidesFinding(one))).toEqual([true, false]);
});

test('where room is short, choices that hide nothing are forgotten first', () => {
  const choices = ['a.md', 'b.md', 'c.md'].map((path) => dismissal(path));
  const sieve = new Sieve(choices, new Date());
  sieve.hidesFinding(finding('a.md'));
  expect(sieve.toKeep(2 * JSON.stringify(choices[0]).length).map(({ title }) => title)).toEqual(['a.md', 'c.md']);
});
