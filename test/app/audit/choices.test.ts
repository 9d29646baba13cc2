import { expect, test } from 'vitest';
import { auditFeature } from '../../../src/app/audit/index.js';
import { fixFeature } from '../../../src/app/fix/index.js';
import { runFeatures, useStandIn } from '../../support/stand-in.js';
import { auditAt } from './support.js';

const CONFIG = '.github/docsteward.yml';
const doc = (...targets: string[]) => `# Page\n\n${targets.map((name) => `[x](${name}.md)\n`).join('')}`;
const week = (number: number) => new Date(Date.UTC(2027, 2, 1 + 7 * number, 7)).toISOString();

async function audited(files) {
  const github = await useStandIn({ now: '2027-02-25T12:00Z' });
  const repository = github.createRepository({ files });
  await auditAt(repository, week(0));
  const issue = () => repository.issues.at(-1);
  /** Ticks the first box with this label at or after some words. */
  const tick = (words: string, label: string, by?: string) => {
    const { body } = issue();
    const from = body.indexOf(words, label === 'Dismiss' || label === 'Defer' ? body.indexOf('Dismiss or defer') : 0);
    expect(from).toBeGreaterThan(0);
    issue().edit(
      { body: body.slice(0, from) + body.slice(from).replace(new RegExp(`\\[ \\](?=.*${label})`), '[x]') },
      by,
    );
  };
  const jobs = () => issue().body.match(/(?<=^\d\. \*\*).*?(?=\*\*)/gm) ?? [];
  const label = (name: string) => {
    issue().addLabel(name);
    return runFeatures(repository, [auditFeature, fixFeature]);
  };
  return { github, repository, issue, tick, jobs, label };
}

const TWO_JOBS = { 'README.md': doc('guide', 'lost'), 'guide.md': doc('one', 'two') };
const IN_README = 'Mend 1 broken link in `README.md`';

test('a dismissed job stays away while its evidence shrinks or moves, and returns with what is new', async () => {
  const { repository, issue, tick, jobs } = await audited(TWO_JOBS);
  const score = issue().title.split(': ')[1];
  tick('guide.md', 'Dismiss');
  await auditAt(repository, week(1));
  expect(jobs()).toEqual([IN_README]);
  expect(issue().title).toContain(score);
  expect(issue().body).toContain('Set aside (1)');
  expect(issue().body).not.toContain('resolved');

  repository.push('main', { 'guide.md': `\n\n${doc('two')}` });
  await auditAt(repository, week(9));
  expect(jobs()).toEqual([IN_README]);
  repository.push('main', { 'guide.md': doc('two', 'three') });
  await auditAt(repository, week(10));
  expect(jobs()).toEqual([IN_README, 'Mend 1 broken link in `guide.md`']);
});

test('a deferred job comes back after a month, even when it was all that there was', async () => {
  const { repository, issue, tick, jobs } = await audited({ 'README.md': doc('lost') });
  tick('README.md', 'Defer');
  for (const number of [1, 2, 5]) await auditAt(repository, week(number));
  expect(repository.issues.map(({ state }) => state)).toEqual(['closed']);
  await auditAt(repository, week(6));
  expect([issue().state, jobs()]).toEqual(['open', [IN_README]]);
  await auditAt(repository, week(7));
  expect(issue().state).toBe('open');
});

test('the label applies a choice at once, and a choice can be taken back', async () => {
  const { issue, tick, jobs, label } = await audited(TWO_JOBS);
  tick('guide.md', 'Dismiss');
  await label('docsteward:fix');
  expect(issue().comments.at(-1).body).not.toContain('dismiss');
  await label('docsteward:audit');
  await label('docsteward:audit');
  expect(jobs()).toHaveLength(1);
  tick('Set aside', 'Bring back');
  await label('docsteward:audit');
  expect(jobs()).toHaveLength(2);
});

test('only someone with write access can dismiss', async () => {
  const { repository, tick, jobs, label } = await audited(TWO_JOBS);
  repository.collaborators.set('visitor', 'triage');
  tick('guide.md', 'Dismiss', 'visitor');
  await label('docsteward:audit');
  expect(jobs()).toHaveLength(2);
});

test('a box that is ticked while the audit runs is not lost', async () => {
  const { github, repository, tick, jobs } = await audited(TWO_JOBS);
  github.faults.add({
    kind: () => tick('guide.md', 'Dismiss'),
    match: ({ body }) => /history\(/.test(body?.query ?? ''),
  });
  await auditAt(repository, week(1));
  expect(jobs()).toEqual([IN_README]);
});

test('a dismissed insight returns when it names something new', async () => {
  const { repository, issue, tick } = await audited(TWO_JOBS);
  const workOn = (folder: string) => {
    for (const text of '12345') repository.push('main', { [`src/${folder}/a.ts`]: text, 'guide.md': doc(folder) });
  };
  workOn('till');
  await auditAt(repository, week(1));
  const insights = () => issue().body.split('### Insights')[1]?.split('###')[0] ?? '';
  expect(insights()).toContain('Busiest');
  tick('Busiest', 'Dismiss');
  repository.push('main', { 'src/till/a.ts': '6' });
  await auditAt(repository, week(2));
  expect(insights()).not.toContain('Busiest');
  workOn('stock');
  await auditAt(repository, week(3));
  expect(insights()).toMatch(/Busiest.*src\/stock/);
});

test('three dismissals in one folder become a rule, which the fix pull request delivers once it is ticked', async () => {
  const names = ['a', 'b', 'c'];
  const { repository, issue, tick, label } = await audited({
    [CONFIG]: '# Ours\nignore:\n  - tmp # scratch\naudit: { hour: 7 }\n',
    'README.md': doc(...names.map((name) => `docs/ideas/${name}`)),
    ...Object.fromEntries(names.map((name) => [`docs/ideas/${name}.md`, doc(`lost-${name}`)])),
  });
  for (const name of ['a', 'b']) tick(`ideas/${name}.md`, 'Dismiss');
  await auditAt(repository, week(1));
  expect(issue().body).not.toContain('Proposed rules');
  tick('ideas/c.md', 'Dismiss');
  await auditAt(repository, week(2));
  expect(issue().body).toMatch(/Nothing pressing.*Stop checking `docs\/ideas\/`.*3 jobs there were dismissed/s);

  await label('docsteward:fix');
  expect(repository.pulls).toEqual([]);
  tick('Proposed rules', 'Stop checking');
  await label('docsteward:fix');
  const [pull] = repository.pulls;
  expect(repository.read(pull.head, CONFIG)).toBe(
    '# Ours\nignore:\n  - tmp # scratch\n  - docs/ideas\naudit: { hour: 7 }\n',
  );
  repository.push('main', { 'code.ts': '' });
  await runFeatures(repository, [fixFeature]);
  expect(pull.state).toBe('open');
  pull.merge({ squash: true });
  await auditAt(repository, week(3));
  expect(issue().state).toBe('closed');
});

test('a fix that was declined is no longer said to be made by the label', async () => {
  const { repository, issue, label } = await audited({ 'README.md': doc('Guide'), 'guide.md': '# Guide\n' });
  expect(issue().body).toContain('Fixed by a label (1)');
  await label('docsteward:fix');
  repository.pulls[0].close();
  await label('docsteward:audit');
  expect(issue().body).toContain('Needs a person');
  expect(issue().body).not.toContain('Fixed by a label');
});
