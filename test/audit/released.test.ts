import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recordIn } from '../../src/app/audit/issue-body.js';
import { fixFeature } from '../../src/app/fix/index.js';
import { headline } from '../../src/report/audit/wording.js';
import { auditAt, readme } from '../app/audit/support.js';
import { auditRepository } from '../support/audit.js';
import { createRepository, temporaryFolder } from '../support/repository.js';
import { runFeatures, useStandIn } from '../support/stand-in.js';

// Version 0.1.0 wrote both files, after two weekly audits: of `readme('one')`, and then of `readme('one', 'two')`.
const released = (name: string) => new URL(`released/${name}.txt`, import.meta.url);
const methodsOf = ({ trend }) => trend.map(({ method }) => method);

test('a history file of 0.1.0 carries on, and its scores are not compared with those of another method', async () => {
  const history = join(temporaryFolder(), 'history.json');
  copyFileSync(released('history'), history);
  const old = JSON.parse(readFileSync(history, 'utf8'));
  const repository = createRepository(readme('two', 'three'));
  const third = await auditRepository(repository, { history, now: new Date('2026-02-16') });
  expect(third.warnings).toEqual([]);
  expect(headline(third)).toMatch(/^\d+\/100, by a new method/);
  expect(third.since).toMatchObject({ change: undefined, resolved: [{ rule: 'broken-link', path: 'README.md' }] });
  expect(third.findings.filter(({ isNew }) => isNew).map(({ target }) => target)).toEqual(['three.md']);
  expect(third.insights.filter(({ kind }) => kind === 'direction')).toEqual([]);

  const fourth = await auditRepository(repository, { history, now: new Date('2026-02-23') });
  expect(headline(fourth)).toMatch(/unchanged since last week$/);
  const kept = JSON.parse(readFileSync(history, 'utf8'));
  expect(kept.trend.slice(0, 2)).toMatchObject(old.trend);
  expect(methodsOf(kept)).toEqual([1, 1, 2, 2]);
});

test('an issue of 0.1.0 carries on: its ticks are honoured, and its trend and findings are kept', async () => {
  const github = await useStandIn({ now: '2027-03-08T07:00Z' });
  const config = { '.github/docsteward.yml': 'audit: { required: [SECURITY.md] }\n' };
  const repository = github.createRepository({ files: { ...readme('two', 'three'), ...config } });
  const old = repository.openIssue({ body: readFileSync(released('issue'), 'utf8'), by: github.app.login });
  old.edit({ body: old.body.replace('- [ ]', '- [x]') });
  old.addLabel('docsteward:fix');
  await runFeatures(repository, [fixFeature]);
  expect(repository.read(repository.pulls[0].head, 'SECURITY.md')).toMatch(/^# Security/);

  await auditAt(repository, '2027-03-15T07:00Z');
  const next = repository.issues[1];
  expect(old.state).toBe('closed');
  expect(next.body).toMatch(/by a new method.*1 new, 1 resolved/s);
  expect(next.body).not.toContain('xychart');
  expect(methodsOf(recordIn(next))).toEqual([1, 1, 2]);
});
