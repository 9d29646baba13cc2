import { readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows } from '../../support/repository.js';

const NOTES = '# Notes\n\nWhat we know so far.\n';

it('points a symlink at a renamed file, and makes an absolute one relative', async () => {
  const repository = createRepository(
    {
      'notes.md': NOTES,
      'etc/hosts': '',
      'links/renamed': { symlink: '../notes.md' },
      'links/absolute': { symlink: '/home/kim/src/atlas/etc/hosts' },
      'links/container': { symlink: '/workspaces/atlas/etc/hosts' },
      'links/system': { symlink: '/etc/hosts' },
      'links/deployed': { symlink: '/home/kim/.config/etc/hosts' },
    },
    { 'notes.md': null, 'docs/notes.md': NOTES },
  );
  expect(rows(await repository.check())).toEqual([
    'links/absolute:1 broken-symlink warning',
    'links/container:1 broken-symlink warning',
    'links/renamed:1 broken-symlink error',
  ]);
  await fixRepository(repository);
  const targets = ['renamed', 'absolute', 'system'].map((name) => readlinkSync(join(repository.root, 'links', name)));
  expect(targets).toEqual(['../docs/notes.md', '../etc/hosts', '/etc/hosts']);
});

it('makes paths into a checkout or a share relative, and leaves a sibling checkout alone', async () => {
  const others = '`/Users/kim/atlas-ui/docs/notes.md`, `~/atlas/docs/notes.md`, `/etc/atlas/docs/notes.md`\n';
  const repository = createRepository({
    'docs/notes.md': NOTES,
    'README.md': `[N](\\\\files\\all\\atlas\\docs\\notes.md), \`/Users/kim/atlas/docs/notes.md:3\`, \`D:\\atlas\\docs\\notes.md\`\n\n${others}`,
  });
  repository.git('remote', 'add', 'origin', 'https://github.com/acme/atlas');
  await fixRepository(repository);
  expect(readFile(repository, 'README.md')).toBe(
    `[N](docs/notes.md), \`docs/notes.md:3\`, \`docs/notes.md\`\n\n${others}`,
  );
});

it('resolves a dazzlelink by its target, then by its relative target, which a fix adds', async () => {
  const link = (fields) => `${JSON.stringify(fields, null, 2)}\n`;
  const absolute = 'C:\\code\\atlas\\docs\\notes.md';
  const repository = createRepository({
    'docs/notes.md': NOTES,
    'to/absolute.dazzlelink': link({ link: { target_path: absolute, type: 'file' } }),
    'to/both.dazzlelink': link({ target_path: 'Z:\\gone.md', target_relative: '..\\docs\\notes.md' }),
    'to/dead.dazzlelink': link({ target_path: 'Z:\\gone.md', target_relative: '../docs/gone.md' }),
    'to/outside.dazzlelink': link({ target_path: 'C:\\Windows\\notepad.exe' }),
    'to/torn.dazzlelink': '{ "target_path": ',
  });
  expect(rows(await repository.check())).toEqual([
    'to/absolute.dazzlelink:3 broken-symlink warning',
    'to/dead.dazzlelink:3 broken-symlink error',
    'to/torn.dazzlelink:1 broken-symlink error',
  ]);
  await fixRepository(repository);
  expect(readFile(repository, 'to/absolute.dazzlelink')).toBe(
    link({ link: { target_path: absolute, target_relative: '../docs/notes.md', type: 'file' } }),
  );
});
