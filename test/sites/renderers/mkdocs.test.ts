import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

test('files, URLs and redirects', async () => {
  const fine = ['wheel.md', '../wheel/', '/pots/wheel/', '/pots/lathe/', '/elsewhere/'];
  const dead = ['lost.md', '../setup.py', '/wheel/', 'wheel/'];
  const { broken } = await judge({
    'mkdocs.yml':
      'INHERIT: base.yml\nsite_url: https://example.com/pots\nplugins:\n  - redirects:\n      redirect_maps: { lathe.md: wheel.md }',
    'base.yml': 'docs_dir: pages',
    'setup.py': '',
    'pages/clay.md': linksTo(...fine, ...dead),
    'pages/wheel.md': '',
  });
  expect(broken).toEqual(dead);
});

test("Zensical reads every relative link from the page's folder", async () => {
  const { broken } = await judge({
    'zensical.toml': '[project]\nsite_name = "Pots"\n',
    'docs/tools/clay.md': `${linksTo('wheel/', 'wheel.md', '../glaze/', '../wheel/', 'lost/')}\n<a href="wheel.md">Wheel</a>\n`,
    'docs/tools/wheel.md': '',
    'docs/glaze/index.md': '',
  });
  expect(broken).toEqual(['../wheel/', 'lost/']);
});

test('a dead entry in nav is reported where it stands, and unlisted pages are not reached', async () => {
  const { findings, reaches } = await judge({
    'mkdocs.yml': "nav:\n  - Start:\n      - a.md\n      - Lost: 'lost.md'\n  - Chat: https://example.com",
    'docs/a.md': '',
    'docs/b.md': '',
  });
  expect(findings).toMatchObject([{ path: 'mkdocs.yml', line: 4, column: 16, target: 'lost.md' }]);
  expect([reaches('docs/a.md'), reaches('docs/b.md')]).toEqual([true, false]);
});

test('snippets bring their headings, and tabs hold Markdown', async () => {
  const { broken } = await judge({
    'mkdocs.yml': 'markdown_extensions: [pymdownx.snippets]',
    'parts/kiln.md': `## Kiln\n\n${linksTo('index.md')}`,
    'docs/index.md':
      '--8<-- "parts/kiln.md"\n\n--8<-- "parts/lost.md"\n\n=== "Gas"\n\n    ??? tip\n\n        [a](#kiln) [b](#oven)\n\n            [code](no.md)\n',
  });
  expect(broken).toEqual(['parts/lost.md', '#oven']);
});

test("PyMdown's slugs keep accents and runs of hyphens", async () => {
  const { broken } = await judge({
    'mkdocs.yml':
      'markdown_extensions:\n  - toc:\n      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}',
    'docs/index.md': `# Grès & sel\n\n${linksTo('#grès--sel', '#gres-sel')}`,
  });
  expect(broken).toEqual(['#gres-sel']);
});

test("mkdocstrings' anchors are unverifiable, and others on its page are not", async () => {
  const { broken, unverifiable } = await judge({
    'mkdocs.yml': 'plugins: [mkdocstrings]',
    'docs/api.md': `::: kiln.Kiln\n\n[fire][kiln.Kiln.fire]\n\n${linksTo('#kiln.Kiln.fire', '#usage')}`,
  });
  expect([broken, unverifiable]).toEqual([['#usage'], ['#kiln.Kiln.fire']]);
});

test('a translation beside the English docs falls back on them', async () => {
  const { broken } = await judge({
    'en/mkdocs.yml': '',
    'en/docs/a.md': '',
    'en/docs/pot.png': '',
    'de/docs/b.md': linksTo('a.md', '/pot.png', 'c.md'),
  });
  expect(broken).toEqual(['c.md']);
});

test('a destination may hold spaces, and an excluded file is not served', async () => {
  const { broken } = await judge({
    'mkdocs.yml': 'exclude_docs: drafts/',
    'docs/a.md': linksTo('big pots.md', 'small pots.md', 'drafts/b.md'),
    'docs/big pots.md': '',
    'docs/drafts/b.md': '',
  });
  expect(broken).toEqual(['small pots.md', 'drafts/b.md']);
});

test('a script writes the folder that it names', async () => {
  const { broken } = await judge({
    'mkdocs.yml': 'plugins: [{ gen-files: { scripts: [gen.py] } }, literate-nav]\nnav: [a.md, { API: reference/ }]',
    'gen.py': 'page = Path("reference", name)',
    'docs/a.md': linksTo('reference/', 'reference/kiln.md', 'lost/'),
  });
  expect(broken).toEqual(['lost/']);
});
