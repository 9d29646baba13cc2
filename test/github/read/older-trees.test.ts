import { expect, it } from 'vitest';
import { NO_SETTINGS } from '../../../src/config/settings.js';
import { checkProject } from '../../../src/engine/check.js';
import { openProject } from '../../../src/engine/project.js';
import { createWorkspace } from '../../../src/engine/workspace.js';
import { createInlineParser } from '../../../src/facts/inline-parser.js';
import { openGitHubRepository } from '../../../src/github/repository.js';
import { missingPath } from '../../../src/rules/claims/missing-path.js';
import { createMemoryCache } from '../../../src/util/cache.js';
import { createRepository, rows } from '../../support/repository.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';

const on = (day: string) => ({ date: `2026-${day}T12:00:00Z` });

async function host(root: string) {
  const github = await useStandIn();
  const hosted = github.createRepository({ from: root });
  const cache = createMemoryCache();
  const open = async () => {
    const repository = openGitHubRepository(jobContext(hosted, { cache }));
    const workspace = createWorkspace({
      repository,
      cache,
      settings: NO_SETTINGS,
      parser: createInlineParser(),
      now: new Date(0),
    });
    return openProject(workspace, await repository.tree(hosted.sha('main')));
  };
  return { github, hosted, open };
}

it('finds a file that a doc names by its end alone, and one that came and went on a branch', async () => {
  const { root, git, commit, check } = createRepository();
  commit(
    { 'lib/deep/flow-meter.ts': 'meter();\n', 'lib/kept.ts': '\n', 'AGENTS.md': '`flow-meter.ts`\n' },
    on('01-01'),
  );
  commit({ 'lib/deep/flow-meter.ts': null }, on('05-01'));
  git('checkout', '--quiet', '-b', 'side');
  commit({ 'lib/tide-table.ts': 'tide();\n', 'CONTRIBUTING.md': '`lib/tide-table.ts`\n' }, on('05-10'));
  commit({ 'lib/tide-table.ts': null }, on('05-12'));
  git('checkout', '--quiet', 'main');
  commit({ 'other.txt': '\n' }, on('06-20'));
  git('merge', '--quiet', '--no-edit', 'side');
  const remote = await checkProject(await (await host(root)).open(), [missingPath]);
  expect(rows(remote)).toEqual(['AGENTS.md:1 missing-path warning', 'CONTRIBUTING.md:1 missing-path warning']);
  const evidenceOf = ({ findings }) => findings.map(({ evidence }) => evidence);
  expect(evidenceOf(remote)).toEqual(evidenceOf(await check({ only: ['missing-path'] })));
});

it('sees how a folder is kept, and asks about it once', async () => {
  const { root, commit } = createRepository();
  for (let month = 1; month <= 9; month++) commit({ [`akten/${month}.md`]: `${month}\n` }, on(`0${month}-01`));
  const { github, hosted, open } = await host(root);
  expect((await open()).docs.map(({ standing }) => standing)).toEqual(Array(9).fill('record'));
  hosted.push('main', { 'pump.ts': '\n' });
  const before = github.requests.length;
  expect((await open()).docs.map(({ standing }) => standing)).toEqual(Array(9).fill('record'));
  expect(github.requests.slice(before).map(({ path }) => path)).toEqual([expect.stringContaining('/git/trees/')]);
});
