import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

const BASE = 'baseURL = "https://example.com/"\n';

test('ref and relref find content by path or by name', async () => {
  const refs = [
    '{{< ref "b.md#heat" >}}',
    '{{< relref "/docs/b" >}}#heat',
    '{{% ref "pot" %}}',
    '{{< ref "lost.md" >}}',
    '{{< ref "b#cold" >}}',
  ];
  const { findings } = await judge({
    'hugo.toml': BASE,
    'content/docs/a.md': `${linksTo(...refs)}{{< highlight md >}}\n[x](code.md)\n{{< /highlight >}}`,
    'content/docs/b.md': '## Heat',
    'content/shop/pot/index.md': '',
  });
  expect(findings.map(({ target, rule }) => [target, rule])).toEqual([
    ['lost.md', 'broken-link'],
    ['b#cold', 'broken-anchor'],
  ]);
});

test('permalinks, bundles, sections and taxonomies', async () => {
  const fine = ['/2026/first-fire/', '/docs/', '/docs/my-pot/', 'pot.png', '/custom/', '/tags/clay/'];
  const dead = ['/posts/one/', '/docs/my-pot.html', 'lost.png'];
  const { broken } = await judge({
    'config/_default/hugo.toml': `${BASE}[permalinks]\nposts = "/:year/:title/"`,
    'content/posts/one.md': '---\ntitle: First Fire\ndate: 2026-01-02\n---',
    'content/docs/My Pot/index.md': linksTo(...fine, ...dead),
    'content/docs/My Pot/pot.png': '',
    'content/docs/c.md': '+++\nurl = "/custom/"\n+++',
  });
  expect(broken).toEqual(dead);
});

test('each language has its own prefix', async () => {
  const { broken } = await judge({
    'config/_default/hugo.toml': BASE,
    'config/_default/languages.toml': '[en]\n[fr]',
    'content/a.md': linksTo('/fr/b/', '/fr/a/'),
    'content/b.fr.md': '',
  });
  expect(broken).toEqual(['/fr/a/']);
});

test('a link to a source file works only through a render hook', async () => {
  const files = { 'hugo.toml': BASE, 'content/a.md': linksTo('b.md'), 'content/b.md': '' };
  expect((await judge(files)).findings).toMatchObject([{ target: 'b.md' }]);
  expect((await judge({ ...files, 'layouts/_markup/render-link.html': '{{ .PageInner.GetPage }}' })).broken).toEqual(
    [],
  );
});

test('only another draft may link to a draft', async () => {
  const draft = `---\ndraft: true\n---\n${linksTo('/b/')}`;
  const { findings } = await judge({
    'hugo.toml': BASE,
    'content/a.md': linksTo('/b/'),
    'content/b.md': draft,
    'content/c.md': draft,
  });
  expect(findings.map(({ path }) => path)).toEqual(['content/a.md']);
});

test('a dead menu entry is reported', async () => {
  const { findings } = await judge({
    'hugo.toml': `${BASE}[[menus.main]]\npageRef = "/a"\n[[menus.main]]\npageRef = "/lost"`,
    'content/a.md': '',
  });
  expect(findings).toMatchObject([{ path: 'hugo.toml', line: 5, target: '/lost' }]);
});

test('a ref counts outside a link too', async () => {
  const { broken } = await judge({
    'hugo.toml': '',
    'content/a.md': 'See {{< ref "a.md" >}} and {{< relref "lost.md" >}}, not `{{</* ref "shown.md" */>}}`.',
  });
  expect(broken).toEqual(['lost.md']);
});

test('a redirect or a render hook may lead to a page that git ignores', async () => {
  const { broken } = await judge({
    'hugo.toml': 'baseURL = "/"',
    '.gitignore': 'content/api/',
    'layouts/_markup/render-link.html': '{{ .Page.GetPage .Destination }}',
    'static/_redirects': '/was /api/kiln\n/gone /lost',
    'content/guide/a.md': linksTo('/was/', '../api/kiln', '/gone/'),
  });
  expect(broken).toEqual(['/gone/']);
});

test('each language may have config files of its own', async () => {
  const { broken } = await judge({
    'config/_default/hugo.toml': 'baseURL = "/"',
    'config/_default/languages.en.toml': 'contentDir = "content/en"',
    'config/_default/languages.fr.toml': 'contentDir = "content/fr"',
    'config/_default/menus.en.toml': '[[main]]\npageRef = "/gone"',
    'content/en/a.md': '',
    'content/fr/a.md': linksTo('/a/', '/fr/a/', '/lost/'),
  });
  expect(broken).toEqual(['/gone', '/lost/']);
});

test('one section may have ugly URLs, which Netlify also serves with a slash', async () => {
  const site = {
    'hugo.toml': 'baseURL = "/"\n[uglyURLs]\npost = true',
    'content/post/a.md': linksTo('/post/a.html', '/post/a/', '/docs/b.html'),
    'content/docs/b.md': '',
  };
  expect((await judge(site)).broken).toEqual(['/post/a/', '/docs/b.html']);
  expect((await judge({ ...site, 'netlify.toml': '' })).broken).toEqual(['/docs/b.html']);
});
