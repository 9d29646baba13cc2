import { describe, expect, it } from 'vitest';
import { createRepository, type Files, rows } from '../../support/repository.js';

const queue = (retries = 3, extra = '') =>
  `export function drainQueue() {\n  const maxRetries = ${retries};\n}\n${extra}`;
const APPENDED = queue(3, 'export const size = 1;\n');

function stale(before: Files, after: Files) {
  return createRepository({ 'lib/queue.js': queue(), ...before }, after).check({ base: 'HEAD^', only: ['stale-doc'] });
}

describe('stale-doc in a change', () => {
  it('shows what the doc says, and both values', async () => {
    const doc = '# Jobs\n\n## Retries\n\nSee `lib/queue.js`: `maxRetries` is 3.\n';
    const { findings } = await stale({ 'guide.md': doc }, { 'lib/queue.js': queue(5) });
    expect(findings).toMatchObject([
      {
        line: 5,
        severity: 'warning',
        message: 'The doc says `3`, but `maxRetries` in `lib/queue.js` went from `3` to `5` in this change.',
        evidence: [{ commit: expect.any(String) }, { path: 'lib/queue.js', line: 2 }],
        sources: [{ path: 'lib/queue.js' }],
      },
    ]);
  });

  it('gives one notice however often and however many files a doc mentions', async () => {
    const doc = '# A\n\n`lib/queue.js`\n\n# B\n\n[queue](lib/queue.js) and `lib/log.js`\n';
    const outcome = await stale(
      { 'guide.md': doc, 'lib/log.js': 'a\n' },
      { 'lib/queue.js': APPENDED, 'lib/log.js': 'b\n' },
    );
    expect(rows(outcome)).toEqual(['guide.md:3 stale-doc notice']);
    expect(outcome.findings[0].evidence).toHaveLength(2);
  });

  it.each([
    ['quoted with no value', '`lib/queue.js` has `maxRetries`\n', queue(5)],
    ['in another section', '# A\n\n`lib/queue.js`\n\n# B\n\n`maxRetries`\n', queue(5)],
    ['only as part of a longer name', '`lib/queue.js` has `maxRe`\n', queue(5)],
    ['an ordinary word that the lines only use', '`lib/queue.js` can `flush`\n', queue(3, 'log("cannot flush");\n')],
    [
      'on a line that only moved',
      '`lib/queue.js` `maxRetries`\n',
      '  const maxRetries = 3;\nexport function drainQueue() {\n}\n',
    ],
  ])('does not warn when the name is %s', async (_, doc, code) => {
    const { findings } = await stale({ 'guide.md': doc }, { 'lib/queue.js': code });
    expect(findings.map(({ severity }) => severity)).toEqual(['notice']);
  });

  it('takes key files outside vdocs/ for a mention', async () => {
    const outcome = await stale({ 'guide.md': '## Key Files\n\n- `lib/queue.js`\n' }, { 'lib/queue.js': queue(5) });
    expect(rows(outcome)).toEqual(['guide.md:3 stale-doc notice']);
  });

  it.each([
    ['a folder', { 'guide.md': '---\nsources: lib/\n---\n' }, 2],
    ['a glob', { 'guide.md': '---\nsources:\n  - other/**\n  - lib/*.js\n---\n' }, 4],
    ['a link under Key Files', { 'vdocs/guide.md': '## Key files\n\n### Core\n\n- [Queue](../lib/queue.js)\n' }, 5],
    ['the config', { 'guide.md': '# Guide\n', '.github/docsteward.yml': 'watch:\n  guide.md: [lib/**]\n' }, 1],
  ])('warns once for a source declared by %s', async (_, files, line) => {
    expect(rows(await stale(files, { 'lib/queue.js': APPENDED }))).toEqual([
      `${Object.keys(files)[0]}:${line} stale-doc warning`,
    ]);
  });

  it('counts a file added to a declared folder', async () => {
    const { findings } = await stale({ 'guide.md': '---\nsources: [lib]\n---\n' }, { 'lib/cron.js': 'run();\n' });
    expect(findings[0].message).toBe('`lib/cron.js` was added. This doc covers `lib` and was not updated.');
  });

  it('is not satisfied by a doc that only gained whitespace', async () => {
    const doc = '---\nsources: [lib]\n---\nText.\n';
    const outcome = await stale({ 'guide.md': doc }, { 'guide.md': `${doc}\n`, 'lib/queue.js': APPENDED });
    expect(rows(outcome)).toEqual(['guide.md:2 stale-doc warning']);
  });

  it.each([
    ['a lock file', '---\nsources: [lib]\n---\n', 'lib/yarn.lock'],
    ['a manifest', 'See `package.json` for `buildAll`.\n', 'package.json'],
    ['another doc', 'See [more](more.md).\n', 'more.md'],
    ['a file in a folder that is only mentioned', 'See `lib/`.\n', 'lib/log.js'],
    ['the source of a finished plan', '---\ntype: plan\nstatus: done\nsources: [lib]\n---\n', 'lib/log.js'],
  ])('says nothing of %s', async (_, doc, path) => {
    expect(rows(await stale({ 'guide.md': doc, [path]: 'buildAll 1\n' }, { [path]: 'buildAll 2\n' }))).toEqual([]);
  });
});
