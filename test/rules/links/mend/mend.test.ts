import { describe, expect, it } from 'vitest';
import { fixRepository, readFile } from '../../../support/fix.js';
import { createRepository } from '../../../support/repository.js';

const page = (name, rest = '') =>
  `# ${name}\n\n${name} comes first.\nThen more about ${name}.\nAnd the end of ${name}.\n${rest}`;
const move = (from, to, text) => ({ [from]: null, [to]: text });

async function mended(path, ...commits) {
  const repository = createRepository(...commits);
  await fixRepository(repository);
  return readFile(repository, path);
}

describe('a renamed target', () => {
  it("is followed through a chain, in each of the author's styles", async () => {
    const links = (path) =>
      `[a](${path}) [b](./${path}#ports "T") [c](/${path}?plain=1) <a href="${path}">d</a> [e][r]\n\n[r]: <${path}>\n`;
    const text = page('Ports');
    const commits = [move('one.md', 'two.md', text), move('two.md', 'net/three.md', text)];
    expect(await mended('README.md', { 'README.md': links('one.md'), 'one.md': text }, ...commits)).toBe(
      links('net/three.md'),
    );
  });

  it('may be a folder, an image, or have a name that needs encoding', async () => {
    const [image, text] = [Buffer.from([0, 1, 2, 3, 5]), page('Tools')];
    const before = { 'README.md': '[t](tools/) ![i](a.png)\n', 'tools/a.md': text, 'a.png': image };
    const after = { ...move('tools/a.md', 'bin/a.md', text), ...move('a.png', 'art/a (1.png', image) };
    expect(await mended('README.md', before, after)).toBe('[t](bin/) ![i](art/a%20%281.png)\n');
  });

  it('is followed before the rename is committed', async () => {
    const repository = createRepository(
      { 'README.md': '[a](a.md)\n', 'a.md': page('A') },
      move('a.md', 'b.md', page('A')),
    );
    repository.write(move('b.md', 'c.md', page('A')));
    await fixRepository(repository);
    expect(readFile(repository, 'README.md')).toBe('[a](c.md)\n');
  });

  it.each([
    ['is deleted later', [move('a.md', 'b.md', page('A', '## Use\n')), { 'b.md': null }]],
    ['only has a namesake', [{ 'a.md': null, 'docs/a.md': 'Something else entirely.\n' }]],
    ['lost the heading on the way', [move('a.md', 'b.md', page('A'))]],
  ])('is left when it %s', async (_, commits) => {
    const start = { 'README.md': '[a](a.md#use)\n', 'a.md': page('A', '## Use\n') };
    expect(await mended('README.md', start, ...commits)).toBe('[a](a.md#use)\n');
  });

  it('takes a link to lines along only with those lines', async () => {
    const code = Array.from({ length: 12 }, (_, index) => `const value${index} = ${index};\n`).join('');
    const start = { 'README.md': '[a](a.js#L2-L3) [b](a.js#L12)\n', 'a.js': code };
    const edited = `// New\n${code.replace('value11 = 11', 'gone = 0')}`;
    expect(await mended('README.md', start, move('a.js', 'b.js', edited))).toBe('[a](b.js#L3-L4) [b](a.js#L12)\n');
  });
});

describe('on a site', () => {
  const moved = move('docs/setup.md', 'docs/guide/install.md', page('Setup'));

  it.each([
    ['mkdocs.yml', (entry) => `site_name: S\nnav:\n  - index.md\n  - Setup: '${entry}.md'  # first\n`],
    ['sidebars.js', (entry) => `module.exports = { docs: ['index', "${entry}"] };\n`],
  ])('the entry in %s follows its page', async (path, menu) => {
    const config = "module.exports = { presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]] };";
    const site = { [path]: menu('setup'), ...(path === 'sidebars.js' && { 'docusaurus.config.js': config }) };
    expect(await mended(path, { ...site, 'docs/index.md': '# Home\n', 'docs/setup.md': page('Setup') }, moved)).toBe(
      menu('guide/install'),
    );
  });

  it('a route stays a route', async () => {
    const links = (route) => `[a](/${route}) [b](./${route}.html#setup)\n`;
    const site = {
      'docs/.vitepress/config.js': 'export default {};',
      'docs/index.md': links('setup'),
      'docs/setup.md': page('Setup'),
    };
    expect(await mended('docs/index.md', site, moved)).toBe(links('guide/install'));
  });
});

describe('a moved doc', () => {
  it('has its own links rebased, also to a target that moved since', async () => {
    const doc = page('Doc', '[a](a.md) [b](../lib/b.js)\n');
    const start = { 'docs/doc.md': doc, 'docs/a.md': page('A'), 'lib/b.js': 'export const b = 1;\n' };
    const commits = [
      move('docs/doc.md', 'docs/x/doc.md', doc),
      move('docs/x/doc.md', 'docs/x/y/doc.md', doc),
      move('lib/b.js', 'src/b.js', start['lib/b.js']),
    ];
    expect(await mended('docs/x/y/doc.md', start, ...commits)).toContain('[a](../../a.md) [b](../../../src/b.js)');
  });

  it('has links rebased that now climb out of the repository, in the style of its others', async () => {
    const doc = (up) => page('Doc', `[a](./a.md) [b](${up}lib/b.js) [c](${up}lib)\n`);
    const start = { 'docs/doc.md': doc('../'), 'docs/a.md': page('A'), 'lib/b.js': 'b\n' };
    const moves = { ...move('docs/doc.md', 'doc.md', doc('../')), ...move('docs/a.md', 'a.md', page('A')) };
    expect(await mended('doc.md', start, moves)).toBe(doc('./'));
  });

  it('is not blamed for a link from the root', async () => {
    const doc = page('Doc', '[a](/a.md)\n');
    const commits = [move('a.md', 'b.md', page('A')), move('doc.md', 'x/doc.md', doc)];
    const { fixes } = await fixRepository(createRepository({ 'doc.md': doc, 'a.md': page('A') }, ...commits));
    expect(fixes.map(({ proof }) => proof)).toEqual([expect.stringContaining('renamed `a.md`')]);
  });

  it('keeps a link that was written after the move', async () => {
    const start = { 'doc.md': page('Doc'), 'a.md': page('A') };
    const commits = [move('doc.md', 'x/doc.md', page('Doc')), { 'x/doc.md': page('Doc', '[a](a.md)\n') }];
    expect(await mended('x/doc.md', start, ...commits)).toContain('[a](a.md)');
  });
});

describe('a renamed heading', () => {
  const body = 'The server listens on one port.\n';
  const doc = (middle) => `# Server\n\n${middle}\n## Logs\n\nThey go to standard output.\n`;
  const follow = (...versions) =>
    mended('README.md', { 'README.md': '[p](s.md#ports)', 's.md': doc(`## Ports\n\n${body}`) }, ...versions);

  it('is followed through several renames, and the rename of its file', async () => {
    const last = doc(`## Listening\n\n${body}`);
    const commits = [{ 's.md': doc(`## Network ports\n\n${body}`) }, { 's.md': last }, move('s.md', 't.md', last)];
    expect(await follow(...commits)).toBe('[p](t.md#listening)');
  });

  it.each([
    ['removed', ''],
    ['replaced by another section', '## Backups\n\nCopy the data folder every night.\n'],
    ['split in two', `## TCP\n\n${body}\n## UDP\n\n${body}`],
  ])('is left when it was %s', async (_, middle) => {
    expect(await follow({ 's.md': doc(middle) })).toBe('[p](s.md#ports)');
  });
});

describe('a misspelt path', () => {
  const files = {
    'README.md': '# R\n',
    'src/index.js': '',
    'docs/README.md': '# D\n',
    'lib/_util.js': '',
    'lib/a.js': '',
  };
  const mendedLink = async (written, more = {}, origin = undefined) => {
    const repository = createRepository({ ...files, ...more, 'docs/use/a.md': `[x](${written})` });
    if (origin) repository.git('remote', 'add', 'origin', origin);
    await fixRepository(repository);
    return readFile(repository, 'docs/use/a.md').slice(4, -1);
  };

  it.each([
    ['../Readme.MD#d', '../README.md#d'],
    ['..\\..\\lib\\_util.js', '../../lib/_util.js'],
    ['..\\..\\LIB\\a.js', '../../lib/a.js'],
    ['/home/kim/tool/docs/README.md', '../README.md'],
    ['D:\\work\\tool\\lib\\a.js', '../../lib/a.js'],
    ['file:///C:/work/tool/lib/a.js#L1', '../../lib/a.js#L1'],
  ])('%s becomes %s', async (written, expected) => {
    expect(await mendedLink(written, { 'lib/a.js': 'a\n' })).toBe(expected);
  });

  it('means the longest tail that was ever a file here', async () => {
    const links = (moved) => `[a](/Users/kim/tool/pkg/README.md) [b](${moved})`;
    const start = {
      ...files,
      'pkg/README.md': page('Pkg'),
      'pkg/b.md': page('B'),
      'x.md': links('/Users/kim/tool/pkg/b.md'),
    };
    expect(await mended('x.md', start, { 'pkg/README.md': null, ...move('pkg/b.md', 'lib/c.md', page('B')) })).toBe(
      links('lib/c.md'),
    );
  });

  it.each([
    ['two files differ in case alone', '../../lib/B.js', { 'lib/b.js': '', 'lib/B.JS': '' }],
    ['only the name is the same', '/Users/kim/Desktop/a.js'],
    ['the tail is part of a deeper path', '/Users/kim/code/tool/lib/gone/src/index.js'],
    ['it is the README of another project', '/Users/kim/code/other/README.md', {}, 'https://github.com/acme/tool.git'],
  ])('is left when %s', async (_, written, more = undefined, origin = undefined) => {
    expect(await mendedLink(written, more, origin)).toBe(written);
  });
});

describe('a rename that git only guesses', () => {
  it.each([
    ['of an empty file', '', { 'z/other.md': '' }],
    ['to one of two copies', page('A'), { 'b.md': page('A'), 'c.md': page('A') }],
  ])('is not followed %s', async (_, text, added) => {
    const before = { 'README.md': '[a](a.md)\n', 'a.md': text };
    expect(await mended('README.md', before, { 'a.md': null, ...added })).toBe('[a](a.md)\n');
  });
});

describe('a wikilink', () => {
  const vault = { '.obsidian/app.json': '{}', 'a.md': '[[Kiln#Kiln|it]]\n', 'tools/Kiln.md': page('Kiln') };
  const renamed = move('tools/Kiln.md', 'tools/Big oven.md', page('Kiln'));

  it('follows its note from any folder', async () => {
    expect(await mended('a.md', vault, renamed)).toBe('[[Big oven#Kiln|it]]\n');
  });

  it('stays when two notes had its name', async () => {
    const twice = { ...vault, 'x/Kiln.md': 'Another one.' };
    expect(await mended('a.md', twice, { ...renamed, 'x/Kiln.md': null })).toBe(vault['a.md']);
  });
});
