import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixRepository, planRepository, readFile } from '../support/fix.js';
import { createRepository } from '../support/repository.js';

const now = new Date('2026-06-15T12:00:00Z');
const plan = (status, body = '') => `---\nstatus: ${status}\n---\n# Plan\n\n${body}`;

it('moves a finished folder as a unit, and rewrites the links into it and out of it', async () => {
  const repository = createRepository({
    'src/login.js': '',
    'CHANGELOG.md': '[Plan](docs/plans/login/README.md#plan)\n',
    'docs/plans/login/README.md': plan('done', '[Code](../../../src/login.js) [Notes](./notes.md) ![](flow.png)\n'),
    'docs/plans/login/notes.md': '# Notes\n\n[Plan](/docs/plans/login/README.md)\n',
    'docs/plans/login/flow.png': Buffer.from([0, 1, 2]),
  });
  const unasked = await planRepository(repository, { now });
  expect([unasked.changes, unasked.verdicts]).toMatchObject([[], [{ path: 'docs/plans/login', verdict: 'archive' }]]);

  // An approval holds on a later day.
  await fixRepository(repository, { now: new Date('2026-06-20T12:00:00Z'), approve: [unasked.offers[0].id] });
  const moved = 'archive/2026-06-20/docs/plans/login';
  expect(readFile(repository, `${moved}/README.md`)).toContain(
    '(../../../../../src/login.js) [Notes](./notes.md) ![](flow.png)',
  );
  expect(readFile(repository, `${moved}/notes.md`)).toContain(`(/${moved}/README.md)`);
  expect(readFile(repository, 'CHANGELOG.md')).toBe(`[Plan](${moved}/README.md#plan)\n`);
  expect(['docs', `${moved}/flow.png`].map((path) => existsSync(join(repository.root, path)))).toEqual([false, true]);
  expect((await planRepository(repository, { now })).verdicts).toEqual([]);
});

it('archives two plans that link to each other, into the configured folder', async () => {
  const repository = createRepository({
    '.github/docsteward.yml': 'fix:\n  archive:\n    to: attic/\n',
    'plans/a.md': plan('done', '[B](b.md)\n'),
    'plans/b.md': plan('shipped', '[A](a.md)\n'),
  });
  await fixRepository(repository, { now, approve: 'all' });
  expect(readFile(repository, 'attic/2026-06-15/plans/a.md')).toContain('[B](b.md)');
  expect(readFile(repository, 'attic/2026-06-15/plans/b.md')).toContain('[A](a.md)');
});

it('gives each plan that looks finished a verdict with its reason', async () => {
  const repository = createRepository({
    '.github/docsteward.yml': 'fix:\n  archive:\n    keep: [plans/pinned.md]\nrules: { frontmatter-schema: off }\n',
    'README.md': '[One](plans/linked.md) and `plans/quoted.md`\n',
    'guide.md': '---\nrelated: [plans/related.md]\n---\n',
    'plans/2026-01-02-next.md': plan('active', '[Before](before.md)\n'),
    'plans/done/filed.md': plan('done'),
    'plans/in-prose.md': '# Plan\n\n**Status:** Complete (2026-01-01)\n',
    'plans/phase.md': '# Plan\n\n## Phase 1\n\nStatus: done\n',
    'plans/mixed/a.md': plan('done'),
    'plans/mixed/b.md': plan('active'),
    'plans/open-task.md': plan('done', '- [ ] Tell support\n'),
    'plans/partly.md': plan('done except for the migration'),
    'plans/script/plan.md': plan('done'),
    'plans/script/run.sh': 'true\n',
    'plans/ticked.md': '# Plan\n\n- [x] All of it\n',
    'rfcs/0001.md': plan('implemented'),
    ...Object.fromEntries(
      ['before', 'future/idea', 'linked', 'pinned', 'quoted', 'related', 'roadmap'].map((name) => [
        `plans/${name}.md`,
        plan('done'),
      ]),
    ),
  });
  repository.commit({ 'plans/recent.md': plan('done', 'Just now.\n') }, { date: '2026-06-10T12:00:00Z' });
  const { verdicts, offers } = await planRepository(repository, { now });
  expect(verdicts.map(({ path, verdict, reason }) => `${path} ${verdict}: ${reason}`)).toEqual(
    [
      /before.md held: `plans\/2026-01-02-next.md`/,
      /future\/idea.md keep: Roadmaps and future/,
      /in-prose.md archive: Its status is `Complete/,
      /linked.md held: `README.md`/,
      /mixed keep: .*b.md` is `active`/,
      /open-task.md keep: .*open task/,
      /pinned.md keep: The config/,
      /quoted.md held: `README.md`/,
      /recent.md keep: .*2026-06-10/,
      /related.md held: `guide.md`/,
      /roadmap.md keep: Roadmaps/,
      /script keep: .*run.sh/,
      /ticked.md keep: .*no status/,
      /0001.md keep: RFCs/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(offers.filter(({ rule }) => rule === 'archive').map(({ path }) => path)).toEqual(['plans/in-prose.md']);
});

it('keeps a plan whose new place is taken', async () => {
  const repository = createRepository({ 'plans/a.md': plan('done'), archive: 'A file, not a folder.\n' });
  expect(await planRepository(repository, { now })).toMatchObject({ offers: [], verdicts: [{ verdict: 'keep' }] });
});
