import { expect, test } from 'vitest';
import { auditFeature } from '../../../src/app/audit/index.js';
import { dueTimes } from '../../../src/app/audit/schedule.js';
import { useApp } from '../../support/app.js';
import { runFeatures, useStandIn } from '../../support/stand-in.js';
import { issuesOf, readme } from './support.js';

const HALF_A_DAY = { stepMs: 12 * 3_600_000 };
const headlineOf = ({ body }) => body.split('\n')[0];

test('five weeks on the real server, with a restart, a lost database and a skipped week', async () => {
  const github = await useStandIn({ now: '2027-03-01T05:00Z' });
  const app = await useApp(github);
  const repository = github.createRepository({ files: readme('one', 'two', 'three') });
  github.clock.set('2027-03-01T08:00Z');
  github.installationOf('acme').add(repository);
  await app.runUntil('2027-03-07T00:00Z', HALF_A_DAY);
  expect(issuesOf(repository)).toEqual(['Docs audit 2027-W09: 72/100 open']);

  repository.push('main', readme('one', 'two'));
  await app.runUntil('2027-03-08T01:00Z', HALF_A_DAY);
  await app.restart();
  await app.runUntil('2027-03-10T00:00Z', HALF_A_DAY);

  repository.push('main', readme('one', 'two', 'four', 'five'));
  await app.restart({ loseDatabase: true });
  expect(repository.issues).toHaveLength(2);
  await app.runUntil('2027-03-16T00:00Z', HALF_A_DAY);

  repository.push('main', readme('five'));
  await app.idle();
  await app.stop();
  github.clock.set('2027-03-30T09:00Z');
  await app.start();
  await app.runUntil('2027-04-01T00:00Z', HALF_A_DAY);

  expect(issuesOf(repository)).toEqual([
    'Docs audit 2027-W09: 72/100 closed',
    'Docs audit 2027-W10: 79/100 closed',
    'Docs audit 2027-W11: 67/100 closed',
    'Docs audit 2027-W13: 89/100 open',
  ]);
  expect(repository.issues.map(headlineOf)).toEqual([
    '## Docs health: 72/100',
    '## Docs health: 79/100, up 7 since last week',
    '## Docs health: 67/100, down 12 since last week',
    '## Docs health: 89/100, up 22 since 2027-W11',
  ]);
  const [, second, third, last] = repository.issues;
  expect(second?.createdAt).toMatch(/^2027-03-08T06:/);
  expect(third?.body).toMatch(/\*\*New\*\*.*`four\.md`/);
  expect(last?.body).toContain('x-axis ["W09", "W10", "W11", "W13"]');
  expect(last?.body).toContain('line [72, 79, 67, 89]');
  expect(last?.body).toContain('Over 4 weeks the score rose from 72 to 89');
  expect(last?.body).toContain('- `broken-link` in `README.md`: `four.md`');
  expect(repository.issues.map(({ revisions }) => revisions.length)).toEqual([1, 1, 1, 1]);
  expect(await app.failedJobs()).toEqual([]);
});

test("keeps the config's day, hour and time zone, and skips what is archived, empty or turned off", async () => {
  const github = await useStandIn({ now: '2027-03-03T12:00Z' });
  const withConfig = (audit: string) => ({
    files: { ...readme('one'), '.github/docsteward.yml': `audit: ${audit}\n` },
  });
  const repository = github.createRepository(withConfig('{ day: Tuesday, hour: 8, timezone: Asia/Tokyo }'));
  const skipped = [github.createRepository(withConfig('{ issue: off }')), github.createRepository()];
  const archived = Object.assign(github.createRepository({ files: readme('one') }), { archived: true });
  const app = await useApp(github, { features: [auditFeature] });
  repository.push('main', readme('one', 'two'));
  await app.runUntil('2027-03-09T12:00Z', HALF_A_DAY);
  expect(repository.issues.map(({ createdAt }) => createdAt.slice(0, 13))).toEqual(['2027-03-03T12', '2027-03-08T23']);
  expect([...skipped, archived].flatMap(issuesOf)).toEqual([]);
  expect(await app.failedJobs()).toEqual([]);
});

test('an installation makes the labels, also where the audit is off', async () => {
  const github = await useStandIn();
  const repository = github.createRepository({ files: { '.github/docsteward.yml': 'audit: { issue: off }\n' } });
  github.installationOf('acme').announce();
  await runFeatures(repository, [auditFeature]);
  expect(repository.labels.find('docsteward:audit')).toBeDefined();
});

test('spreads repositories over the hour, and keeps the local hour when clocks change', () => {
  const config = { audit: { day: 'sunday', hour: 9, timezone: 'Europe/Berlin' } } as const;
  const times = Array.from({ length: 60 }, (_, id) =>
    dueTimes(config, { id, owner: 'a', name: 'b' }, new Date('2027-03-24')),
  );
  const hours = times.map(({ last, next }) => [last, next].map((time) => time.toISOString().slice(5, 13)).join(' '));
  expect(new Set(hours)).toEqual(new Set(['03-21T08 03-28T07']));
  expect(new Set(times.map(({ next }) => next.getUTCMinutes())).size).toBeGreaterThan(30);
});
