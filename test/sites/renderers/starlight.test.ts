import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

const config = (options: string, more = '') =>
  `import docs from '@astrojs/starlight';\nexport default { integrations: [docs(${options})], ${more} };`;

test('routes, locales, redirects and images', async () => {
  const fine = ['/big-pots/#_top', '/own/', '/fr/big-pots/', '/was/', '/shop/', '/logo.svg'];
  const dead = ['/b/', './b.md'];
  const { broken } = await judge({
    'astro.config.mjs': config('{ locales: { root: {}, fr: {} } }', "redirects: { '/was': '/own' }"),
    'src/content/docs/a.mdx': `${linksTo(...fine, ...dead)}![x](../../pot.png) ![y](../../lost.png)\n\n<LinkCard href="/nowhere/" />`,
    'src/content/docs/Big Pots.md': '',
    'src/content/docs/b.md': '---\nslug: own\n---',
    'src/pages/shop.astro': '',
    'src/pot.png': '',
    'public/logo.svg': '',
  });
  expect(broken).toEqual([...dead, '../../lost.png', '/nowhere/']);
});

test('a link must carry the base, and the sidebar must not', async () => {
  const { broken, reaches } = await judge({
    'astro.config.mjs': config(
      "{ sidebar: ['a', { slug: 'lost' }, { autogenerate: { directory: 'auto' } }] }",
      "base: '/kiln'",
    ),
    'src/content/docs/a.md': linksTo('/kiln/b/', '/b/'),
    'src/content/docs/b.md': '',
    'src/content/docs/auto/c.md': '',
  });
  expect(broken).toEqual(['lost', '/b/']);
  expect(['a', 'b', 'auto/c'].map((name) => reaches(`src/content/docs/${name}.md`))).toEqual([true, false, true]);
});

test('a redirect names its destination with the base', async () => {
  const { broken } = await judge({
    'astro.config.mjs': config('{}', "base: '/kiln', redirects: { '/was': '/kiln/a/', '/gone': '/kiln/lost/' }"),
    'src/content/docs/a.md': linksTo('/kiln/was/', '/kiln/gone/'),
  });
  expect(broken).toEqual(['/kiln/gone/']);
});

test('the blog plugin adds its lists and its feed, and no posts', async () => {
  const { broken } = await judge({
    'astro.config.mjs': `import blog from 'starlight-blog';\n${config('{ plugins: [blog()] }')}`,
    'src/content/docs/blog/a.md': linksTo('/blog/', '/blog/rss.xml', '/blog/tags/clay/', '/blog/lost/'),
  });
  expect(broken).toEqual(['/blog/lost/']);
});

test('aliases come from tsconfig.json', async () => {
  const { broken, unverifiable } = await judge({
    'astro.config.mjs': config('{}'),
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@art/*": ["./src/art/*"] } } }',
    'src/content/docs/a.md': '![a](@art/pot.png) ![b](@art/lost.png) ![c](@acme/logo.png)',
    'src/art/pot.png': '',
  });
  expect([broken, unverifiable]).toEqual([['@art/lost.png'], ['@acme/logo.png']]);
});
