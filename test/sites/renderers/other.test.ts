import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

test("on an unknown renderer's site, files are judged and routes are not", async () => {
  const { broken, unverifiable } = await judge({
    'docs/mint.json': '{}',
    'docs/a.mdx': linksTo('/guide/b#in-out', 'guide/b', '/api/pets', './lost.mdx', '/guide/b#none'),
    'docs/guide/b.mdx': '## In / out',
  });
  expect([broken, unverifiable]).toEqual([['./lost.mdx', '/guide/b#none'], ['/api/pets']]);
});

test("an app's own docs are not its pages", async () => {
  const { broken } = await judge({
    'next.config.js': '',
    'docs/a.md': linksTo('/one'),
    'content/b.md': linksTo('/two'),
  });
  expect(broken).toEqual(['/one']);
});
