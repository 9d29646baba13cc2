import { describe, expect, it } from 'vitest';
import { createRepository, rows } from '../support/repository.js';

const only = ['broken-link', 'broken-anchor', 'config-invalid'] as const;
const CONFIG = '.github/docsteward.yml';
const PROSE = 'A paragraph that is long enough to show that this is the same file.\n';

describe('a whole check', () => {
  it('skips and counts what it cannot read, and checks the rest', async () => {
    const outcome = await createRepository({
      'a.md': '[x](gone.md) [y](lfs.md#unknown)\n',
      'binary.md': Buffer.from([1, 0, 0, 0, 2]),
      'deep.md': '> '.repeat(5000),
      'huge.md': 'a'.repeat(5 * 1024 * 1024),
      'lfs.md': 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n',
    }).check({ only });
    expect(rows(outcome)).toEqual(['a.md:1 broken-link error']);
    expect(outcome.project.skipped.map(({ path, reason }) => `${path}: ${reason}`)).toEqual([
      'binary.md: it is a binary file',
      'deep.md: it nests blocks more than 200 deep',
      'huge.md: it is unreadable, or larger than 4 MiB',
      'lfs.md: it is a Git LFS pointer',
    ]);
  });

  it('checks links into an ignored doc but not out of it', async () => {
    const files = { 'a.md': '[x](vendor/b.md#yes)\n[y](vendor/b.md#no)\n', 'vendor/b.md': '# Yes\n[z](gone.md)\n' };
    expect(rows(await createRepository(files).check({ only }))).toEqual(['a.md:2 broken-anchor error']);
  });

  it('applies configured severities, and holds records to warnings', async () => {
    const link = '[x](gone.md)\n[y](#gone)\n';
    const files = {
      [CONFIG]: 'rules: { broken-anchor: notice }',
      'a.md': link,
      'b.md': `---\narchived: true\n---\n${link}`,
    };
    expect(rows(await createRepository(files).check({ only }))).toEqual([
      'a.md:1 broken-link error',
      'a.md:2 broken-anchor notice',
      'b.md:4 broken-link warning',
      'b.md:5 broken-anchor notice',
    ]);
  });

  it('keeps fingerprints when lines move, and tells repeats apart', async () => {
    const sample = createRepository({ 'a.md': '[x](gone.md)\n[x](gone.md)\n' });
    const fingerprints = async () => (await sample.check({ only })).findings.map(({ fingerprint }) => fingerprint);
    const before = await fingerprints();
    sample.write({ 'a.md': '# Title\n\n[x](gone.md)\n\n[x](gone.md)\n' });
    expect(await fingerprints()).toEqual(before);
    expect(new Set(before).size).toBe(2);
  });

  it('obeys comments for a line, a block and a file', async () => {
    const lines = [
      '[a](1.md) <!-- docsteward-disable-line -->',
      '<!-- docsteward-disable-next-line broken-link -- made by the build -->',
      '[a](3.md) [b](#three)',
      '<!-- docsteward-disable broken-anchor, broken-link -->',
      '[a](5.md) [b](#five)',
      '<!-- docsteward-enable broken-link -->',
      '[a](7.md) [b](#seven) `<!-- docsteward-disable-file -->`',
    ];
    const files = { 'a.md': lines.join('\n'), 'b.md': '[a](gone.md)\n\n<!-- docsteward-disable-file -->\n' };
    expect(rows(await createRepository(files).check({ only }))).toEqual([
      'a.md:3 broken-anchor error',
      'a.md:7 broken-link error',
    ]);
  });
});

describe('a change', () => {
  const check = (before, after) => createRepository(before, after).check({ base: 'HEAD^', only });

  it('does not answer for the older breaks of a doc that it moves', async () => {
    const doc = `${PROSE}[old](never.md)\n[fine](b.md)\n`;
    expect(rows(await check({ 'a.md': doc, 'b.md': '' }, { 'a.md': null, 'docs/a.md': doc }))).toEqual([
      'docs/a.md:3 broken-link error',
    ]);
  });

  it('answers for its own copy of an older mistake', async () => {
    const outcome = await check({ 'a.md': 'Old [x](gone.md)\n' }, { 'a.md': 'New [x](gone.md)\nOld [x](gone.md)\n' });
    expect(rows(outcome)).toEqual(['a.md:1 broken-link error']);
  });

  it('is measured from the merge base', async () => {
    const sample = createRepository({ 'a.md': '[x](b.md) [y](gone.md)\n', 'b.md': '' });
    sample.git('branch', 'topic');
    sample.commit({ 'a.md': '[x](b.md)\n' });
    sample.git('checkout', '--quiet', 'topic');
    sample.commit({ 'b.md': null });
    const { findings } = await sample.check({ base: 'main', head: 'topic', only });
    expect(findings.map(({ target }) => target)).toEqual(['b.md']);
  });

  it('cannot turn off its own check, and is told of mistakes in the config that it brings', async () => {
    const outcome = await check({ 'a.md': '' }, { 'a.md': '[x](gone.md)\n', [CONFIG]: 'ignore: [a.md]\nrulez: {}\n' });
    expect(rows(outcome)).toEqual([`${CONFIG}:2 config-invalid error`, 'a.md:1 broken-link error']);
  });

  it('is only warned of an older mistake in the config', async () => {
    expect(rows(await check({ [CONFIG]: 'rulez: {}\n' }, { 'a.md': '' }))).toEqual([
      `${CONFIG}:1 config-invalid warning`,
    ]);
  });
});
