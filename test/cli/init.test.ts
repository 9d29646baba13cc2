import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseConfig } from '../../src/config/parse-config.js';
import { createRepository, rows, runCli, temporaryFolder } from '../support/repository.js';

const CONFIG = '.github/docsteward.yml';

const guides = Array.from({ length: 8 }, (_, index) => [`guides/${index}.md`, '---\ntitle: A\nowner: b\n---\n']);

it('writes the sites, conventions and records that it finds, and changes no finding by it', async () => {
  const repository = createRepository({
    ...Object.fromEntries(guides),
    'guides/README.md': '# Guides\n',
    'guides/bare.md': '# Bare\n',
    'site/mkdocs.yml': 'site_name: Site\n',
    'site/docs/index.md': '[gone](gone.md)\n',
    'CHANGELOG.md': '[gone](gone.md)\n',
    'notes: #1/archive/2020/plan.md': '# Plan\n',
  });
  const before = rows(await repository.check());
  expect(before).toContain('guides/bare.md:1 frontmatter-schema warning');

  const { status, stdout } = runCli(['init'], { cwd: join(repository.root, 'guides') });
  const text = readFileSync(join(repository.root, CONFIG), 'utf8');
  expect({ status, stdout }).toEqual({ status: 0, stdout: `Wrote ../${CONFIG}:\n\n${text}` });
  expect(parseConfig(text)).toEqual({
    config: {
      version: 1,
      sites: [{ renderer: 'mkdocs', root: 'site' }],
      frontmatter: [{ files: ['guides/*', '!guides/README.md'], required: ['title', 'owner'] }],
      records: ['CHANGELOG.md', 'notes: #1/archive/**'],
    },
    faults: [],
  });
  // The keys that a config names are each asked for apart.
  expect([...new Set(rows(await repository.check()))]).toEqual(before);
});

it('offers examples that are valid once their comment marks are gone', () => {
  const { root } = createRepository({ 'README.md': '# Title\n' });
  runCli(['init', root]);
  const { config, faults } = parseConfig(readFileSync(join(root, CONFIG), 'utf8').replace(/^# (?=\w+: )/gm, ''));
  expect(faults).toEqual([]);
  expect(Object.keys(config)).toEqual(['version', 'ignore', 'rules', 'watch']);
});

it.each([CONFIG, '.github/docsteward.yaml'])('leaves %s alone', (path) => {
  const repository = createRepository({ [path]: '# mine\n' });
  expect(runCli(['init', repository.root])).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
  expect(repository.git('status', '--short')).toBe('');
});

it('writes nothing through a symlink', () => {
  const outside = temporaryFolder();
  expect(runCli(['init', createRepository({ '.github': { symlink: outside } }).root]).status).toBe(2);
  expect(readdirSync(outside)).toEqual([]);
});
