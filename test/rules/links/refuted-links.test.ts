import { expect, test } from 'vitest';
import { judge, LINK_RULES, linksTo } from '../../support/links.js';
import { createRepository, type Files, rows } from '../../support/repository.js';

const BODY = 'Load the kiln from the bottom shelf up, and leave a gap around each pot.\n';
const only = [...LINK_RULES];
const inChange = async (before: Files, after: Files) =>
  (await createRepository(before, after).check({ only, base: 'HEAD^' })).findings;

test('a change is told what it renamed or removed', async () => {
  const findings = await inChange(
    {
      'README.md': linksTo('./a.md#load', 'b.md', 'c.md#old'),
      'a.md': `# Load\n${BODY}`,
      'b.md': 'Gone.',
      'c.md': '# Old\n\nWedge the clay well.',
    },
    { 'a.md': null, 'docs/z.md': `# Load\n${BODY}`, 'b.md': null, 'c.md': '# New\n\nWedge the clay well.' },
  );
  expect(findings.map(({ message, suggestion }) => [message, suggestion])).toEqual([
    ['`a.md` was renamed to `docs/z.md` in this change.', './docs/z.md#load'],
    ['`b.md` was removed in this change.', undefined],
    ['The heading `Old` in `c.md` was renamed in this change, and is now `#new`.', 'c.md#new'],
  ]);
});

test('a whole check names the commit, and writes a route as a route', async () => {
  const repository = createRepository({
    'docusaurus.config.js': '',
    'docs/a.md': linksTo('/docs/b'),
    'docs/b.md': BODY,
  });
  const commit = repository.commit({ 'docs/b.md': null, 'docs/02-kiln/load.md': BODY });
  expect((await repository.check({ only })).findings).toMatchObject([
    {
      message: `\`docs/b.md\` was renamed to \`docs/02-kiln/load.md\` in ${commit.slice(0, 7)}.`,
      suggestion: '/docs/kiln/load',
      evidence: [{ commit }],
    },
  ]);
});

test('without history, like names and headings are suggested, and other numbers are not', async () => {
  const { findings } = await judge({
    'README.md': linksTo('instal.md', 'glazes.md', 'install.md#quick_start', 'install.md#step-3', 'other/README.md'),
    'install.md': '# Quick start\n# Step 2',
    'docs/glazes.md': '',
  });
  expect(findings.map(({ suggestion }) => suggestion)).toEqual([
    'install.md',
    'docs/glazes.md',
    'install.md#quick-start',
    undefined,
    undefined,
  ]);
});

test('an older broken link stays old when its doc moves, with or without the link being rebased', async () => {
  const findings = await inChange(
    { 'a.md': `${BODY.repeat(9)}\n${linksTo('lost.md', 'gone.md')}` },
    { 'a.md': null, 'docs/a.md': `Intro.\n${BODY.repeat(9)}\n${linksTo('lost.md', '../gone.md', 'fresh.md')}` },
  );
  expect(findings.map(({ target }) => target)).toEqual(['fresh.md']);
});

test('a change answers for a working target that it takes away, even where a build might supply it', async () => {
  const page = (title: string) => `## ${title}\n\n<Options />\n\n${linksTo('#limits', '#generated')}`;
  const findings = await inChange({ '.vitepress/config.js': '', 'a.md': page('Limits') }, { 'a.md': page('Quotas') });
  expect(findings.map(({ target }) => target)).toEqual(['#limits']);
});

test('a change answers for the menu entry of a page that it removes', async () => {
  const findings = await inChange(
    { 'mkdocs.yml': 'nav: [a.md, b.md, old.md]', 'docs/a.md': '', 'docs/b.md': BODY },
    { 'docs/b.md': null },
  );
  expect(findings).toMatchObject([{ path: 'mkdocs.yml', message: '`docs/b.md` was removed in this change.' }]);
});

test("the All Contributors bot's badges are left alone", async () => {
  const list =
    '<!-- ALL-CONTRIBUTORS-LIST:START -->\n<a href="#design-kim">x</a>\n<!-- ALL-CONTRIBUTORS-LIST:END -->\n\n';
  expect((await judge({ 'README.md': list + linksTo('#after') })).broken).toEqual(['#after']);
});

test.each([
  ['a byte order mark and CRLF', (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['CR', (text: string) => text.replaceAll('\n', '\r')],
  ['UTF-16', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Windows-1252', (text: string) => Buffer.from(text, 'latin1')],
])('a site saved with %s gives the same findings', async (_name, save) => {
  const { findings } = await judge({
    'mkdocs.yml': save('site_name: Grès\nnav:\n  - Grès: grès.md\n  - Été: lost.md'),
    [`docs/${'grès'.normalize('NFD')}.md`]: save('# Été\n\n!!! tip\n\n    Été [a](#ete) [b](LOUD.MD#no)'),
    'docs/LOUD.MD': save('[c](grès.md)'),
  });
  expect(findings.map(({ line, column, target }) => [line, column, target])).toEqual([
    [5, 19, 'LOUD.MD#no'],
    [4, 10, 'lost.md'],
  ]);
});

test('a change answers for removing a file that only the site lacked, and not for adding one', async () => {
  const findings = await inChange(
    {
      'mkdocs.yml': 'site_name: Kiln',
      'docs/a.md': linksTo('../bin/fire', '../bin/cool', '../LICENSE'),
      'bin/fire': BODY,
      LICENSE: '',
    },
    { 'bin/fire': null, 'bin/cool': 'Wait.' },
  );
  expect(findings.map(({ message }) => message)).toEqual(['`bin/fire` was removed in this change.']);
});

test('a short anchor is not taken for another word, and may have gained a prefix', async () => {
  const { findings } = await judge({
    'a.md': `# Exit\n# Coverage exclude\n# Usage\n\n${linksTo('#init', '#exclude', '#usgae')}`,
  });
  expect(findings.map(({ suggestion }) => suggestion)).toEqual([undefined, '#coverage-exclude', '#usage']);
});

test('a sample link in a prompt is a notice, and a lost one is an error', async () => {
  const lines = [
    'Write links as [some words](url).',
    '![A chart](/images/chart.png)',
    'For example, [the schema](db/schema.sql).',
    'Read [the steps](references/steps.md).',
    'For example, [the guide](guide.md).',
  ];
  const text = `${lines.join('\n\n')}\n`;
  const repository = createRepository({ '.claude/commands/write.md': text, 'AGENTS.md': text, 'docs/guide.md': '' });
  const { findings } = await repository.check({ only: ['broken-link'] });
  const severitiesIn = (file) => findings.filter(({ path }) => path === file).map(({ severity }) => severity);
  expect(severitiesIn('.claude/commands/write.md')).toEqual(['notice', 'notice', 'notice', 'error', 'error']);
  expect(severitiesIn('AGENTS.md')).toEqual(['error', 'notice', 'error', 'error', 'error']);
});

test("Docsify's embeds need their file, and no anchor", async () => {
  const text = "[a](part.md#one ':include')\n\n[b](lost.md#one ':include')\n\n[c](part.md#one 'A title')\n";
  const outcome = await createRepository({ 'README.md': text, 'part.md': 'Text\n' }).check();
  expect(rows(outcome)).toEqual(['README.md:3 broken-link error', 'README.md:5 broken-anchor error']);
});

test('a definition right under a paragraph counts under MkDocs alone', async () => {
  const page = { 'docs/index.md': 'See [the shop][shop].\n[shop]: https://example.com\n' };
  expect(rows(await createRepository(page).check())).toEqual(['docs/index.md:2 undefined-reference warning']);
  expect(rows(await createRepository({ ...page, 'mkdocs.yml': 'site_name: Shop\n' }).check())).toEqual([]);
});

test('a link in a sample that an inner fence cut short is a notice, until the sample ends', async () => {
  const text = '```markdown\n# Title\n```sh\nmake\n```\n[a](a.md)\n```\n\nText.\n\n```sh\nls\n```\n\n[b](b.md)\n';
  const outcome = await createRepository({ '.claude/commands/write.md': text }).check({ only });
  expect(outcome.findings.map(({ target, severity }) => `${target} ${severity}`)).toEqual([
    'a.md notice',
    'b.md error',
  ]);
});

test("a slot for a script to fill is a notice, and github.com's own anchors are none", async () => {
  const text = '[a](HOME_PAGE)\n\n[b](HOUSE_RULES)\n\n[c](#repo-content-pjax-container)\n';
  const outcome = await createRepository({ 'README.md': text, 'HOUSE_RULES.md': '# Rules\n' }).check({ only });
  expect(rows(outcome)).toEqual(['README.md:1 broken-link notice', 'README.md:3 broken-link error']);
});

test('a link of a translation that works in its original is a notice', async () => {
  const text = '[a](kiln.md)\n\n[b](wheel.md)\n';
  const files = { 'docs/clay.md': '# Clay\n', 'docs/kiln.md': '# Kiln\n', 'i18n/de/pages/clay.md': text };
  expect(rows(await createRepository(files).check({ only }))).toEqual([
    'i18n/de/pages/clay.md:1 broken-link notice',
    'i18n/de/pages/clay.md:3 broken-link error',
  ]);
});

test('a copy of a page answers for the links that copying broke, and not for those that it inherited', async () => {
  const text = linksTo('lost.md', '#top', 'kiln.md');
  const findings = await inChange({ 'next/clay.md': text, 'next/kiln.md': BODY }, { 'stable/clay.md': text });
  expect(findings.map(({ target }) => target)).toEqual(['kiln.md']);
});
