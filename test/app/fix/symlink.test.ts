import { expect, it } from 'vitest';
import { BRANCH, brokenRepository } from './scene.js';

it('keeps a symlink a symlink when a pull request points it at a renamed file', async () => {
  const { repo, ask } = await brokenRepository({ 'GUIDE.md': { symlink: 'docs/guide.md' } });
  await ask();
  const { tree } = repo.git.commits.get(repo.sha(BRANCH));
  expect([repo.git.trees.find(tree, 'GUIDE.md').mode, repo.read(BRANCH, 'GUIDE.md')]).toEqual([
    '120000',
    'docs/manual.md',
  ]);
});
