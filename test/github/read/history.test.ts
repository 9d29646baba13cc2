import { describe, expect, it } from 'vitest';
import { openGitHubRepository } from '../../../src/github/repository.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';

const PATHS = Array.from({ length: 420 }, (_, index) => `docs/${index}.md`);

async function withDocs() {
  const github = await useStandIn();
  const hosted = github.createRepository({ files: Object.fromEntries(PATHS.map((path) => [path, path])) });
  const context = jobContext(hosted);
  const lastCommits = async (budget?: number) => {
    github.requests.length = 0;
    const history = openGitHubRepository({ ...context, budget }).history(hosted.sha());
    return Promise.all(PATHS.map(async (path) => (await history.commits(path, { limit: 1 }))?.[0]?.sha));
  };
  return { github, hosted, lastCommits };
}

describe('history over the API', () => {
  it('asks about many paths in one query, and later only about those that changed', async () => {
    const { github, hosted, lastCommits } = await withDocs();
    const first = hosted.sha();
    expect(await lastCommits()).toEqual(PATHS.map(() => first));
    expect(github.requests.length).toBeLessThanOrEqual(7);
    await lastCommits();
    expect(github.requests).toEqual([]);

    const second = hosted.push('main', { 'docs/1.md': 'edited' });
    expect(await lastCommits()).toEqual(PATHS.map((path) => (path === 'docs/1.md' ? second : first)));
    expect(JSON.stringify(github.requests)).not.toContain('docs/2.md');
  });

  it('forgets commits that a forced push took away', async () => {
    const { hosted, lastCommits } = await withDocs();
    const first = hosted.sha();
    hosted.push('main', { 'docs/1.md': 'edited' });
    await lastCommits();
    hosted.push('main', { other: 'file' }, { from: first });
    expect(await lastCommits()).toEqual(PATHS.map(() => first));
  });

  it('leaves questions open past its budget, and answers them in a later job', async () => {
    const { github, hosted, lastCommits } = await withDocs();
    expect(new Set(await lastCommits(1))).toEqual(new Set([hosted.sha(), undefined]));
    expect(github.requests).toHaveLength(1);
    expect(await lastCommits()).not.toContain(undefined);
  });

  it('follows a move of hundreds of folders in a few requests', async () => {
    const github = await useStandIn();
    const under = (top: string, keep = true) => PATHS.map((path) => [`${top}/${path}/index.md`, keep ? path : null]);
    const hosted = github.createRepository({ files: Object.fromEntries(under('old')) });
    const move = hosted.push('main', Object.fromEntries([...under('old', false), ...under('new')]));
    const changes = await openGitHubRepository(jobContext(hosted)).history(move).changes(move);
    expect(changes?.map(({ status }) => status)).toEqual(PATHS.map(() => 'renamed'));
    expect(github.requests.length).toBeLessThanOrEqual(6);
  });

  it('pages through a long log', async () => {
    const hosted = (await useStandIn()).createRepository();
    const commits = Array.from({ length: 130 }, (_, index) => hosted.push('main', { log: `${index}` }));
    const log = await openGitHubRepository(jobContext(hosted)).history(hosted.sha()).commits('log', { limit: 120 });
    expect(log?.map(({ sha }) => sha)).toEqual(commits.toReversed().slice(0, 120));
  });
});
