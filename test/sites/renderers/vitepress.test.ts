import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

test('rewrites, dynamic routes, includes and snippets', async () => {
  const { broken, unverifiable } = await judge({
    '.vitepress/config.ts':
      "export default defineConfig({ base: '/pots/', srcDir: 'src', rewrites: { 'en/:rest*': ':rest*' } })",
    'src/en/a.md': `<!--@include: ../part.md#x-->\n\n<<< @/lost.js{2}\n\n${linksTo('/b', './b.md#Own_Id', '#part', '/pkg/x', '/en/b', '/b/', '/b#title')}`,
    'src/en/b.md': '# Title {#own-id}',
    'src/part.md': '## Part',
    'src/pkg/[name].md': '',
  });
  expect([broken, unverifiable]).toEqual([['@/lost.js', '/en/b', '/b/', '/b#title'], ['/pkg/x']]);
});

test('a title from front matter accounts for its own anchor alone', async () => {
  const { broken } = await judge({
    '.vitepress/config.js': '',
    'a.md': `---\ntitle: Big pots\n---\n# {{ $frontmatter.title }}\n\n${linksTo('#big-pots', '#small-pots')}`,
  });
  expect(broken).toEqual(['#small-pots']);
});

test('a sidebar is read through imports, functions and its base', async () => {
  const { findings, reaches } = await judge({
    'docs/.vitepress/config.mts':
      "import { guide } from './menus.js';\nexport default { themeConfig: { sidebar: { '/g/': { base: '/g/', items: guide() } } } }",
    'docs/.vitepress/menus.ts': "export function guide(): Item[] {\n  return [{ link: 'a' }, { link: 'lost' }];\n}",
    'docs/g/a.md': '',
    'docs/g/b.md': '',
  });
  expect(findings).toMatchObject([{ path: 'docs/.vitepress/menus.ts', line: 2, column: 35, target: 'lost' }]);
  expect([reaches('docs/g/a.md'), reaches('docs/g/b.md')]).toEqual([true, false]);
});

test('links that the config allows to be dead, by text or by pattern', async () => {
  const { broken } = await judge({
    '.vitepress/config.js': String.raw`export default { ignoreDeadLinks: ['/play', /\/repl\//] }`,
    'a.md': linksTo('/play', '/repl/x', '/lost'),
  });
  expect(broken).toEqual(['/lost']);
});

test('a component that reads the fragment may give it any meaning', async () => {
  const { broken, unverifiable } = await judge({
    '.vitepress/config.js': '',
    'a.md': `<Repl />\n\n${linksTo('#modal')}`,
    'Repl.vue': '<script>show(location.hash)</script>',
  });
  expect([broken, unverifiable]).toEqual([[], ['#modal']]);
});
