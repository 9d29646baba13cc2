import { expect, test } from 'vitest';
import { judge, linksTo } from '../support/links.js';

test('a URL into the default branch is checked, and a pinned or foreign one is not', async () => {
  const own = 'https://github.com/Acme/kiln';
  const dead = [
    `${own}/blob/main/lost.md`,
    `${own}/blob/HEAD/firing.md#cooling`,
    'https://raw.githubusercontent.com/acme/kiln/refs/heads/main/lost.png',
  ];
  const fine = [
    `${own}/blob/main/firing.md#heat`,
    `${own}/tree/main`,
    `${own}/blob/v1.0/lost.md`,
    `${own}/blob/main-old/lost.md`,
    `${own}-docs/blob/main/lost.md`,
  ];
  const { broken } = await judge(
    { 'README.md': linksTo(...fine, ...dead), 'firing.md': '# Heat' },
    'git@github.com:acme/kiln.git',
  );
  expect(broken).toEqual(dead);
});

test('a link that climbs out of the files must land on a page of GitHub', async () => {
  const dead = ['../LICENSE', '../../nonsense', '../../blob/main/lost.md', '../../../LICENSE.md'];
  const fine = ['../../labels/bug', '../develop/x.md', '../../blob/main/LICENSE.md', '../../../sister', '../..'];
  const { broken } = await judge({ 'README.md': linksTo(...fine, ...dead), 'LICENSE.md': '' });
  expect(broken).toEqual(dead);
});

test("a template's links lead on from the pull request", async () => {
  const { broken, unverifiable } = await judge({
    '.github/pull_request_template.md': linksTo(
      '../blob/main/STYLE.md',
      '../discussions',
      'url',
      '../blob/main/lost.md',
    ),
    'STYLE.md': '',
  });
  expect(broken).toEqual(['../blob/main/lost.md']);
  expect(unverifiable).toEqual(['url']);
});

test("a path on one person's disk is broken", async () => {
  const dead = ['file:///home/kim/kiln/a.md', 'C:/kiln/a.md', '/Users/kim/kiln/a.md'];
  expect((await judge({ 'README.md': linksTo(...dead), 'a.md': '' })).broken).toEqual(dead);
});

test('what only a build or a reader can supply is unverifiable', async () => {
  const unknown = ['out/api.md', 'engine/README.md', '${HOME}/x.md', '{{name}}.md', 'DEMO_URL'];
  const { broken, unverifiable } = await judge({
    'README.md': linksTo(...unknown),
    '.gitignore': 'out/',
    '.gitmodules': '[submodule "engine"]\n  path = engine\n',
  });
  expect([broken, unverifiable]).toEqual([[], unknown]);
});

test('an anchor is looked for behind a symlink, and marked words are no anchor', async () => {
  const { broken } = await judge({
    'README.md': linksTo('ALIAS.md#glaze', 'ALIAS.md#:~:text=matte', 'ALIAS.md#slip'),
    'ALIAS.md': { symlink: 'docs/real.md' },
    'docs/real.md': '# Glaze',
  });
  expect(broken).toEqual(['ALIAS.md#slip']);
});

test("a README links into a site by GitHub's slugs", async () => {
  const { broken } = await judge({
    'mkdocs.yml': 'markdown_extensions: [attr_list]',
    'README.md': linksTo('docs/index.md#in--out-io', 'docs/index.md#io'),
    'docs/index.md': '# In / out {#io}',
  });
  expect(broken).toEqual(['docs/index.md#io']);
});
