import { describe, expect, it } from 'vitest';
import { fileRoles } from '../../src/config/file-roles.js';
import { parseSettings } from '../../src/config/settings.js';
import { isNamedAsRecord } from '../../src/standing/names.js';

const parse = (text, encoding: BufferEncoding = 'utf8') => parseSettings('config.yml', Buffer.from(text, encoding));

describe('the config', () => {
  it('reads what people type: a lone pattern, a bare off, an empty key', async () => {
    expect(await parse('ignore: drafts/**\nrules: { stale-doc: off, fragile-path: false }\nwatch:\n')).toMatchObject({
      config: { ignore: ['drafts/**'], rules: { 'stale-doc': 'off', 'fragile-path': 'off' } },
      faults: [],
    });
  });

  it('points at each mistake, says what was meant, and keeps the rest', async () => {
    const text =
      'ignored: [a]\nrecords: [old]\nrules:\n  broken-links: warning\n  stale-doc: warn\n  dead-url: notice\n';
    const { config, faults } = await parse(text);
    expect(config).toEqual({ records: ['old'], rules: { 'dead-url': 'notice' } });
    expect(faults.map(({ line, column, suggestion }) => `${line}:${column} ${suggestion}`).sort()).toEqual([
      '1:1 ignore',
      '4:3 broken-link',
      '5:14 warning',
    ]);
  });

  it('gives the same place in UTF-16 with CRLF', async () => {
    const { faults } = await parse('\uFEFFignore: [a]\r\nrulez: {}\r\n', 'utf16le');
    expect(faults).toMatchObject([{ line: 2, column: 1, suggestion: 'rules' }]);
  });

  it.each([
    ['broken YAML', 'ignore: [a]\nrules:\n\tstale-doc: off\n', /not valid YAML/],
    ['a list', '- a\n', /expected object/],
    ['too many aliases', `a: &a [1]\nb: [${'*a, '.repeat(300)}]\n`, /alias/i],
    ['a later format', 'version: 2\n', /version/],
  ])('falls back to the defaults on %s', async (_, text, message) => {
    expect(await parse(text)).toMatchObject({ config: {}, faults: [{ message: expect.stringMatching(message) }] });
  });
});

describe('file roles', () => {
  const roles = fileRoles({ ignore: ['!vendor/ours'] });

  it('leaves out vendored code and fixtures, by whole segments', () => {
    const paths = [
      'a/node_modules/x.md',
      'test/fixtures/x.md',
      'vendor/x.md',
      'vendor/ours/x.md',
      'vendors.md',
      '.claude/x.md',
    ];
    expect(paths.filter(roles.isIgnored)).toEqual(paths.slice(0, 3));
  });

  it('knows records by their paths', () => {
    const records = [
      'CHANGELOG.md',
      'docs/adr/1.md',
      'a/archive/b.md',
      'notes/2025-03-01-launch.md',
      'minutes/x.md',
      'release-note.md',
    ];
    const current = ['old/current.md', 'docs/gold/a.md', 'docs/shell/history.md', 'README.md'];
    expect([...records, ...current].filter((path) => isNamedAsRecord(path, ['minutes', '!old/current.md']))).toEqual(
      records,
    );
  });
});
