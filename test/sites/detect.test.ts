import { expect, test } from 'vitest';
import { judge, linksTo } from '../support/links.js';

const renderers = ({ project }) => Object.fromEntries(project.docs.map(({ path, site }) => [path, site.renderer]));

test('each site has its own subtree, and the rest is read on github.com', async () => {
  const outcome = await judge({
    'README.md': '',
    'manual/mkdocs.yml': 'site_name: M',
    'manual/docs/a.md': '',
    'manual/docs/.obsidian/app.json': '{}',
    'book/book.toml': '',
    'book/src/b.md': '',
    'bot/config.yaml': 'baseURL: https://example.com',
    'bot/c.md': '',
  });
  expect(renderers(outcome)).toEqual({
    'README.md': 'github',
    'manual/docs/a.md': 'mkdocs',
    'book/src/b.md': 'mdbook',
    'bot/c.md': 'github',
  });
});

test('our config names a site, or turns one off', async () => {
  const outcome = await judge({
    '.github/docsteward.yml': 'sites:\n  - { renderer: mkdocs, root: pages }\n  - { renderer: github, root: book }\n',
    'pages/a.md': '',
    'book/book.toml': '',
    'book/src/b.md': '',
  });
  expect(renderers(outcome)).toEqual({ 'pages/a.md': 'mkdocs', 'book/src/b.md': 'github' });
});

test('a config that does not parse leaves the defaults', async () => {
  const { broken } = await judge({
    'docusaurus.config.js': 'module.exports = {{{',
    'docs/a.md': linksTo('/docs/a', '/docs/b'),
  });
  expect(broken).toEqual(['/docs/b']);
});

test('an ignored page keeps the route that its front matter gives it', async () => {
  const { broken } = await judge({
    '.github/docsteward.yml': 'ignore: [docs/b.md]',
    'docusaurus.config.js': '',
    'docs/a.md': linksTo('/docs/bee', '/docs/b'),
    'docs/b.md': '---\nslug: bee\n---\n',
  });
  expect(broken).toEqual(['/docs/b']);
});
