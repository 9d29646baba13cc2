import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

const page = (body = '', header = 'title: T') => `---\n${header}\n---\n${body}`;

test('Liquid destinations are worked out', async () => {
  const fine = [
    '{% link _guides/a.md %}#own',
    '{% post_url 2026-01-02-hi %}',
    '{{ site.baseurl }}/guides/a/',
    '{{ site.repo }}/issues',
    '{{ page.next }}',
  ];
  const dead = ['{% link lost.md %}', "{{ '/lost/' | relative_url }}", '{% post_url 2026-01-02-lost %}'];
  const { broken, unverifiable } = await judge({
    '_config.yml': 'repo: https://example.com\npermalink: pretty\ncollections:\n  guides: { output: true }',
    'index.md': page(`${linksTo(...fine, ...dead)}{% comment %}[x](no.md){% endcomment %}`),
    '_guides/a.md': page('## Title\n{: #own}'),
    '_posts/2026-01-02-hi.md': page(),
  });
  expect([broken, unverifiable]).toEqual([['lost.md', '/lost/', '2026-01-02-lost'], ['{{ page.next }}']]);
});

test('permalinks, redirects, HTML pages and the base', async () => {
  const fine = ['/kiln/news/2026/01/02/hi.html', '/kiln/was/', '/kiln/shop/', 'about.md', 'about', '/other-app/'];
  const dead = ['/about.html', '/kiln/2026/01/02/hi.html', 'about/'];
  const { broken } = await judge({
    '_config.yml': 'baseurl: /kiln',
    'index.md': page(linksTo(...fine, ...dead)),
    'about.md': page('', 'redirect_from: [/was/]'),
    'store.html': page('', 'permalink: /shop/'),
    '_posts/2026-01-02-hi.md': page('', 'categories: News'),
  });
  expect(broken).toEqual(dead);
});

test('a doc with no front matter may link as on github.com', async () => {
  const { broken } = await judge({
    '_config.yml': 'theme: minima',
    'notes.md': linksTo('src/', '.github/a.yml', '#Top-Tips', 'lost.md').concat('# Top tips'),
    'src/a.c': '',
    '.github/a.yml': '',
  });
  expect(broken).toEqual(['lost.md']);
});

test('includes bring their headings, and a menu in _data is checked', async () => {
  const { broken } = await judge({
    '_config.yml': '',
    '_data/navigation.yml': '- url: /\n- url: /lost/',
    '_includes/part.md': '## Part',
    'index.md': page(`{% include part.md %}\n{% include lost.html %}\n\n${linksTo('#part')}`),
  });
  expect(broken).toEqual(['/lost/', 'lost.html']);
});

test('a link tag counts outside a link too', async () => {
  const { broken } = await judge({
    '_config.yml': '',
    'a.md': '---\n---\nSee {% link a.md %} and {% link lost.md %}, below {{ "/api" | relative_url }}.',
  });
  expect(broken).toEqual(['lost.md']);
});
