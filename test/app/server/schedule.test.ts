import { expect, test } from 'vitest';
import { useApp } from '../../support/app.js';
import { BACK_ENDS, useBackEnd } from '../../support/redis.js';
import { temporaryFolder } from '../../support/repository.js';
import { useStandIn } from '../../support/stand-in.js';
import { probeFeature, probeJob, readRepository } from './probe.js';

/** A feature that wants one job a day, at half past nine. */
function daily(runs: string[]) {
  return probeFeature(
    {
      async run(_, context) {
        await readRepository(context);
        runs.push(`${context.repository.name} ${context.now().toISOString().slice(5, 16)}`);
      },
    },
    {
      tick(repository, now) {
        const day = now.toISOString().slice(0, 10);
        return [probeJob(repository, { priority: 'background', onceKey: day, runAt: Date.parse(`${day}T09:30Z`) })];
      },
    },
  );
}

test('a job with a once-only key runs once at its time, over hourly ticks and a restart', async () => {
  const github = await useStandIn({ now: '2027-03-01T07:00Z' });
  github.createRepository({ name: 'site' });
  const runs: string[] = [];
  const app = await useApp(github, { features: [daily(runs)] });
  await app.runUntil('2027-03-01T12:00Z');
  await app.restart();
  await app.runUntil('2027-03-02T12:00Z');
  expect(runs).toEqual(['site 03-01T09:30', 'site 03-02T09:30']);
});

test('a lost database forgets the keys but no repository', async () => {
  const github = await useStandIn({ now: '2027-03-01T10:00Z' });
  github.createRepository({ name: 'site' });
  const runs: string[] = [];
  const app = await useApp(github, { features: [daily(runs)] });
  await app.restart({ loseDatabase: true });
  expect(runs).toEqual(['site 03-01T10:00', 'site 03-01T10:00']);
});

test('archived repositories and suspended installations are skipped, until the suspension ends', async () => {
  const github = await useStandIn({ now: '2027-03-01T10:00Z' });
  github.createRepository({ name: 'live' });
  github.createRepository({ name: 'frozen' }).archived = true;
  github.createRepository({ owner: 'late-payer', name: 'held' });
  github.installationOf('late-payer').suspend();
  const runs: string[] = [];
  const app = await useApp(github, { features: [daily(runs)] });
  expect(runs).toEqual(['live 03-01T10:00']);

  github.installationOf('late-payer').unsuspend();
  await app.idle();
  expect(runs).toEqual(['live 03-01T10:00', 'held 03-01T10:00']);
});

test('every repository of an installation is reached, past the first page', async () => {
  const github = await useStandIn({ now: '2027-03-01T07:00Z' });
  const original = github.createRepository({ files: { 'README.md': '' } });
  for (let index = 0; index < 101; index++) github.installationOf('acme').add(original.fork(`owner-${index}`));
  const app = await useApp(github, { features: [daily([])] });
  expect((await app.store.queue.counts()).background.delayed).toBe(102);
});

test.each(BACK_ENDS)('two servers that share %s run a scheduled job once', async (backEnd) => {
  const github = await useStandIn({ now: '2027-03-01T10:00Z' });
  for (const name of ['one', 'two', 'three']) github.createRepository({ owner: name, name });
  const runs: string[] = [];
  const options = { features: [daily(runs)], env: { DATA_DIR: temporaryFolder(), ...useBackEnd(backEnd) } };
  await Promise.all([useApp(github, options), useApp(github, options)]);
  expect(runs.map((run) => run.split(' ')[0]).sort()).toEqual(['one', 'three', 'two']);
});
