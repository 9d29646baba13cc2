import { describe, expect, test } from 'vitest';
import { judge, linksTo } from '../support/links.js';

const ORIGIN = 'https://github.com/orchard/press.git';
const FRUIT = ['apple', 'pear', 'plum', 'quince', 'cherry'];

/** A page for each fruit, which links to all the others. */
function ring(fileOf: (name: string, at: number) => string, urlOf: (name: string) => string) {
  const pageOf = (name: string) => `## Picking\n\n${linksTo(...FRUIT.filter((one) => one !== name).map(urlOf))}`;
  return Object.fromEntries(FRUIT.map((name, at) => [fileOf(name, at), pageOf(name)]));
}

describe('with no config of any renderer', () => {
  test('routes are read below the prefix that their peers show', async () => {
    const { findings, unverifiable } = await judge({
      ...ring(
        (name, at) => `manual/2.trees/0${at}.${name}.md`,
        (name) => `/learn/v3/trees/${name}#picking`,
      ),
      'manual/1.intro/index.md': linksTo(
        '/learn/v3/trees/fig',
        '/learn/v3/trees/pear#pruning',
        '/shop',
        '/learn/v3/intro',
      ),
      'README.md': linksTo('/learn/v3/trees/pear'),
    });
    expect(findings.map(({ path, target, evidence }) => [path, target, evidence?.[0].message])).toEqual([
      ['README.md', '/learn/v3/trees/pear', undefined],
      ['manual/1.intro/index.md', '/learn/v3/trees/fig', '22 of 23 such links resolve as routes under `/learn/v3`.'],
      ['manual/1.intro/index.md', '/learn/v3/trees/pear#pruning', '20 of 21 such links resolve to a heading or an id.'],
    ]);
    expect(unverifiable).toEqual(['/shop']);
  });

  test('a miss is unverifiable where many of its peers miss too', async () => {
    const { broken, unverifiable } = await judge({
      'docs/a.md': linksTo('b', 'c', 'gone'),
      'docs/b.md': linksTo('a', 'c', 'lost'),
      'docs/c.md': '',
    });
    expect([broken, unverifiable]).toEqual([[], ['gone', 'lost']]);
  });

  test('pages may be found by name, and then their files are too', async () => {
    const { broken } = await judge({
      ...ring(
        (name) => `guides/${name}-trees/${name}.md`,
        (name) => `${name}.html`,
      ),
      'guides/start.md': linksTo('pear.md', 'fig.html', 'fig.md'),
    });
    expect(broken).toEqual(['fig.html', 'fig.md']);
  });

  test('links that a move left behind show no site', async () => {
    const { broken } = await judge({
      ...ring(
        (name) => `docs/${name}-trees/${name}.md`,
        (name) => `${name}.md`,
      ),
      'notes/a.md': linksTo('/old/pear.md', '/old/plum.md'),
      'notes/b.md': linksTo('/old/pear.md', '/old/apple.md'),
    });
    expect(broken).toHaveLength(24);
  });

  test("one tree's reading is not another's", async () => {
    const { findings } = await judge({
      ...ring(
        (name) => `packages/press/docs/${name}.md`,
        (name) => `./${name}`,
      ),
      'packages/mill/a.md': linksTo('./wheel'),
    });
    expect(findings.map(({ path }) => path)).toEqual(['packages/mill/a.md']);
  });

  test('routes that match nothing anywhere are for a site that is not here', async () => {
    const docs = FRUIT.map((name) => [`content/${name}.md`, linksTo(`/buy/${name}-juice`, `/sell/${name}-jam`)]);
    const { broken, unverifiable } = await judge(Object.fromEntries(docs));
    expect([broken.length, unverifiable.length]).toEqual([0, 10]);
  });

  test('wikilinks are links where most of them name a note', async () => {
    const notes = FRUIT.map((name) => [`notes/${name}.md`, FRUIT.map((one) => `[[${one}]]`).join(' ')]);
    const { broken, unverifiable } = await judge({
      ...Object.fromEntries(notes),
      'notes/list.md': '[[fig]] [[Plum|the purple one]]',
      'docs/config.md': 'Add a [[servers]] table, or a [[clients]] one.',
    });
    expect([broken, unverifiable]).toEqual([['fig'], []]);
  });
});

describe('on a site of an unknown renderer', () => {
  const site = {
    'site/docs.json': '{"redirects":[{"source":"/old/:name*","destination":"/trees/:name*"}]}',
    ...ring(
      (name) => `site/trees/${name}.mdx`,
      (name) => `/trees/${name}`,
    ),
  };

  test('redirects are followed, and what may lie beside the docs is unverifiable', async () => {
    const links = linksTo('/old/pear', '/trees/fig', '/pricing', '/api/crates/list');
    const { broken, unverifiable } = await judge({ ...site, 'site/start.mdx': links });
    expect([broken, unverifiable]).toEqual([['/trees/fig'], ['/pricing', '/api/crates/list']]);
  });

  test('a section that mostly misses is generated', async () => {
    const links = linksTo('/api/intro', '/api/list', '/api/add', '/api/drop', '/trees/fig');
    const { broken } = await judge({ ...site, 'site/api/intro.mdx': links });
    expect(broken).toEqual(['/trees/fig']);
  });

  test('a page stays in its language, by its name or by its folder', async () => {
    const { findings } = await judge({
      'next.config.js': '',
      'content/a.fr.mdx': linksTo('/b#cueillette', '/b#picking', '/c'),
      'content/b.fr.mdx': '## Cueillette',
      'content/b.mdx': '## Picking',
      'content/c.mdx': linksTo('/b#picking', '/fr/b#cueillette'),
      'web/rspress.config.ts': '',
      'web/en/use/a.md': linksTo('/use/b#picking'),
      'web/en/use/b.md': '## Picking',
      'web/de/use/a.md': linksTo('/use/b#ernte', '/use/b#picking'),
      'web/de/use/b.md': '## Ernte',
    });
    expect(findings.map(({ path, target }) => `${path} ${target}`)).toEqual([
      'content/a.fr.mdx /b#picking',
      'web/de/use/a.md /use/b#picking',
    ]);
  });

  test("a heading's own id takes the place of its slug", async () => {
    const text = `## Sweet kinds [#sweet]\n\n## Sour kinds :id=sour\n\n<Accordion title="Why so" />\n\n`;
    const { broken } = await judge({
      ...site,
      'site/a.mdx': text + linksTo('#sweet', '#sour', '#why-so', '#sweet-kinds'),
    });
    expect(broken).toEqual(['#sweet-kinds']);
  });

  test('links may start from the root of the site, and an alias may serve one', async () => {
    const { broken } = await judge({
      'docs/.nojekyll': '',
      'docs/index.html': `<script>window.$docsify = { alias: { '/log.md': 'https://example.com/log.md' } }</script>`,
      'docs/README.md': linksTo('trees/pear.md', 'log.md'),
      'docs/trees/pear.md': linksTo('trees/plum.md', 'trees/fig.md'),
      'docs/trees/plum.md': linksTo('trees/pear.md'),
    });
    expect(broken).toEqual(['trees/fig.md']);
  });

  test('in a wiki, every name is that of a page', async () => {
    const files = {
      'Home.md': `${linksTo('Sour-kinds', 'Figs')}[[the sour ones|Sour kinds]]`,
      'more/Sour-kinds.md': '',
    };
    expect((await judge(files, 'https://github.com/orchard/press.wiki.git')).broken).toEqual(['Figs']);
  });
});

test('a relative route may lead to a page that code makes', async () => {
  const { broken } = await judge({
    'site/astro.config.mjs': 'export default {};\n',
    ...ring(
      (name) => `site/src/content/docs/${name}.md`,
      (name) => `../${name}/`,
    ),
    'site/src/content/docs/index.md': linksTo(...FRUIT.map((name) => `${name}/`), 'prices/', 'fig/'),
    'site/src/pages/prices.astro': '<h1>Prices</h1>\n',
  });
  expect(broken).toEqual(['fig/']);
});

describe("a full URL into the project's own site", () => {
  const pages = ring(
    (name) => `docs/trees/${name}.md`,
    (name) => `${name}.md`,
  );
  const urls = (start: string) => linksTo(...FRUIT.map((name) => `${start}/trees/${name}/`));

  test('is an inner link where the config gives the address', async () => {
    const start = 'https://example.com/manual';
    const { broken } = await judge({
      ...pages,
      'mkdocs.yml': `site_name: Press\nsite_url: ${start}/`,
      'README.md':
        urls(start) +
        linksTo(
          `${start}/trees/fig/`,
          `${start}/trees/pear/#pruning`,
          `${start}/blog/`,
          'https://example.com/trees/fig/',
        ),
    });
    expect(broken).toEqual([`${start}/trees/fig/`, `${start}/trees/pear/#pruning`]);
  });

  test('may lead to the docs of another release', async () => {
    const start = 'https://example.com';
    const { broken } = await judge({
      ...ring(
        (name) => `docs/${name}.md`,
        (name) => `${start}/${name}/`,
      ),
      'mkdocs.yml': `site_name: Press\nsite_url: ${start}/`,
      'README.md': linksTo(`${start}/v1/`, `${start}/fig/`),
    });
    expect(broken).toEqual([`${start}/fig/`]);
  });

  test('may name an anchor of the English page, where the address has no language', async () => {
    const inLanguage = (code: string) =>
      ring(
        (name) => `docs/${code}/trees/${name}.md`,
        (name) => `${name}.md`,
      );
    const start = 'https://press.example';
    const files = { ...inLanguage('de'), ...inLanguage('en'), 'docs/en/trees/pear.md': '## Pruning\n' };
    const text = urls(start) + linksTo(`${start}/trees/pear/#pruning`, `${start}/trees/pear/#grafting`);
    expect((await judge({ ...files, 'README.md': text }, ORIGIN)).broken).toEqual([`${start}/trees/pear/#grafting`]);
  });

  test("is one on a host with the project's name, once enough of them find pages", async () => {
    const dead = (start: string) => linksTo(`${start}/trees/pear/#pruning`);
    const text = ['https://press.example/v', 'https://other.example']
      .map((start) => urls(start) + dead(start))
      .join('');
    expect((await judge({ ...pages, 'README.md': text }, ORIGIN)).broken).toEqual([
      'https://press.example/v/trees/pear/#pruning',
    ]);
    expect((await judge({ ...pages, 'README.md': dead('https://press.example') }, ORIGIN)).broken).toEqual([]);
  });
});

describe('a doc that is taken elsewhere', () => {
  test('by code may name what that code defines', async () => {
    const { findings } = await judge({
      'Cargo.toml': '',
      'src/press/mod.rs': '#[doc = include_str!("../docs/press/screw.md")]',
      'src/docs/press/screw.md': linksTo('Screw', 'crate#turning', 'lost.md'),
      'src/docs/press/loose.md': linksTo('Screw'),
    });
    expect(findings.map(({ path, target }) => `${path} ${target}`)).toEqual([
      'src/docs/press/loose.md Screw',
      'src/docs/press/screw.md lost.md',
    ]);
  });

  test('by a script may link from where its copy lies', async () => {
    const { broken } = await judge({
      Makefile: 'site:\n\tcp HACKING.md web/pages/\n',
      'HACKING.md': linksTo('style.md', 'lost.md'),
      'web/pages/style.md': '',
    });
    expect(broken).toEqual(['lost.md']);
  });
});

test('a file on another branch is unverifiable, and a link that climbs one folder too many is broken', async () => {
  const { broken, unverifiable } = await judge({
    'README.md': linksTo('../media/demo.gif', '../docs/a.md', '../docs/lost.md', '../a.png'),
    'docs/a.md': '',
  });
  expect([broken, unverifiable]).toEqual([['../docs/a.md', '../docs/lost.md', '../a.png'], ['../media/demo.gif']]);
});

test("links in a home page's front matter are judged where they stand", async () => {
  const { findings } = await judge({
    '.vitepress/config.js': '',
    'index.md':
      '---\nsource:\n  link: /none\nhero:\n  actions:\n    - link: /a\n    - text: B\n      link: "/b"\n---\n',
    'a.md': '',
  });
  expect(findings.map(({ line, target }) => [line, target])).toEqual([[8, '/b']]);
});

test("a cell beyond the header's columns has no anchor and no link", async () => {
  const table = '| A |\n|---|\n| <a id="in"></a> | <a id="out"></a> [x](lost.md) |\n\n';
  expect((await judge({ 'a.md': table + linksTo('#in', '#out') })).broken).toEqual(['#out']);
});

test('a definition that voids those below it is the one finding', async () => {
  const uses = '[a][one] [b][two] [c][three] [d][four] [e][five] [@ann][@bob]\n\n';
  const { findings } = await judge({
    'a.md': `${uses}[one]: a.md\n[bad]: two words here\n[two]: a.md\n[three]: a.md\n\nText.\n[four]: a.md\n`,
  });
  expect(findings.map(({ line, message }) => [line, message])).toEqual([
    [1, '`[five]` has no definition.'],
    [4, 'The definition of `[bad]` is malformed, so it and 2 definitions below it are shown as text.'],
    [9, 'The definition of `[four]` needs a blank line above it, so it is shown as text.'],
  ]);
});
