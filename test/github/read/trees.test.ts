import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openGitHubRepository } from '../../../src/github/repository.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';

const folders = fc.array(fc.constantFrom('a', 'a-b', 'b'), { maxLength: 4 });
const path = fc.tuple(folders, fc.constantFrom('a.md', 'z.md')).map(([above, name]) => [...above, name].join('/'));

describe('a tree over the API', () => {
  it.each([true, false])('is whole wherever the listing is cut off (GraphQL: %s)', async (graphql) => {
    const github = await useStandIn({ graphql });
    const whole = fc.asyncProperty(
      fc.uniqueArray(path, { minLength: 1, maxLength: 60, size: 'max' }),
      fc.integer({ min: 5, max: 40 }),
      async (paths, treeEntries) => {
        github.limits.treeEntries = treeEntries;
        const hosted = github.createRepository({ files: Object.fromEntries(paths.map((each) => [each, each])) });
        const { entries } = await openGitHubRepository(jobContext(hosted)).tree(hosted.sha());
        expect(entries.map((entry) => entry.path)).toEqual(paths.toSorted());
      },
    );
    await fc.assert(whole, { seed: 7, numRuns: 15 });
  });

  it('is asked for once', async () => {
    const github = await useStandIn();
    const hosted = github.createRepository({ files: { 'README.md': '#' } });
    const context = jobContext(hosted);
    const first = await openGitHubRepository(context).tree(hosted.sha());
    expect((await openGitHubRepository(context).tree(hosted.sha())).entries).toEqual(first.entries);
    expect(github.requests).toHaveLength(1);
  });

  it('is read as its difference from the last one, when it is large', async () => {
    const github = await useStandIn();
    const files = Object.fromEntries(Array.from({ length: 20_001 }, (_, index) => [`src/${index % 200}/${index}`, '']));
    const hosted = github.createRepository({ files });
    const context = jobContext(hosted);
    await openGitHubRepository(context).tree(hosted.sha());
    const head = hosted.push('main', { 'src/0/0': null, 'src/1/1': 'changed', 'new/file': 'new' });
    github.requests.length = 0;
    const { entries } = await openGitHubRepository(context).tree(head);
    expect(github.requests.map(({ route }) => route)).toEqual(Array(3).fill('POST /graphql'));
    const fresh = await openGitHubRepository(jobContext(hosted)).tree(head);
    expect(JSON.stringify(entries)).toBe(JSON.stringify(fresh.entries));
  });

  it('keeps the newest as the one to start from, however far back a job has looked', async () => {
    const github = await useStandIn();
    const files = (count: number, text: string) =>
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/${index % 320}/${index}`, text]));
    const hosted = github.createRepository({ files: files(20_001, '') });
    const [old, head] = [hosted.sha(), hosted.push('main', files(320, 'edited'))];
    const context = jobContext(hosted);
    const audit = openGitHubRepository(context);
    const trees = [await audit.tree(head), await audit.tree(old)];
    expect(trees.map((tree) => tree.get('src/7/7')?.size)).toEqual([6, 0]);
    github.requests.length = 0;
    await openGitHubRepository(context).tree(head);
    expect(github.requests).toEqual([]);
  });
});
