import { expect, test } from 'vitest';
import { judge, linksTo } from '../support/links.js';

const SITE = { '.vitepress/config.js': 'export default {}', 'new/page.md': '# Page' };

test("the host's redirects are followed to their end", async () => {
  const { broken } = await judge({
    ...SITE,
    'public/_redirects': '/old/* /new/:splat 301\n/ring /ring\n/* /404.html 404',
    'vercel.json': '{"redirects":[{"source":"/v1/:name","destination":"/new/:name"}]}',
    'netlify.toml': '[[redirects]]\nfrom = "/chat"\nto = "https://example.com"',
    'index.md': linksTo('/old/page#page', '/v1/page', '/chat', '/old/lost', '/old/page#lost', '/ring'),
  });
  expect(broken).toEqual(['/old/lost', '/old/page#lost', '/ring']);
});

test('a page that a build script writes is unverifiable', async () => {
  const { broken, unverifiable } = await judge({
    ...SITE,
    Makefile: 'docs:\n\tcp ../credits.md new/',
    'index.md': linksTo('new/credits.md', 'new/thanks.md'),
  });
  expect([broken, unverifiable]).toEqual([['new/thanks.md'], ['new/credits.md']]);
});

test('a doc that is symlinked into a site may link as a page of it', async () => {
  const { broken } = await judge({
    'mkdocs.yml': '',
    'NOTES.md': `# Notes & more\n\n${linksTo('usage.md', 'lost.md')}`,
    'docs/notes.md': { symlink: '../NOTES.md' },
    'docs/usage.md': linksTo('notes.md#notes-more'),
  });
  expect(broken).toEqual(['lost.md']);
});

test('links to source files on many pages show that something rewrites them', async () => {
  const pages = Array.from({ length: 10 }, (_, index) => [`content/p${index}.md`, linksTo('p0.md')]);
  const { broken } = await judge({ 'hugo.toml': '', ...Object.fromEntries(pages), 'content/z.md': linksTo('lost.md') });
  expect(broken).toEqual(['lost.md']);
});

test('includes that go round in a ring end', async () => {
  const { broken } = await judge({
    ...SITE,
    'a.md': `<!--@include: ./b.md-->\n\n${linksTo('#bee', '#sea')}`,
    'b.md': '# Bee\n\n<!--@include: ./a.md-->',
  });
  expect(broken).toEqual(['#sea']);
});
