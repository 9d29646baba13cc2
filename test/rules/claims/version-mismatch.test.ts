import { expect, it } from 'vitest';
import { createRepository, rows } from '../../support/repository.js';
import { fenced, inBoth, json, reportedAmong } from './support.js';

const only = ['version-mismatch'] as const;
const manifests = (major: number) => ({
  'package.json': json({
    dependencies: { vue: `^${major}.1.0`, next: `${major}.0.2`, '@angular/core': `~${major}.0`, 'vue-router': '^9' },
    devDependencies: { tailwindcss: `^${major}`, eslint: '>=3' },
    engines: { node: `>=${major}` },
  }),
  'pyproject.toml': `[project]\ndependencies = ["Django>=${major}.1,<${major + 1}"]\n`,
  'Cargo.toml': `[dependencies]\nclap = { version = "${major}.2" }\n`,
});

it('holds a stated major version against the manifests', async () => {
  const texts = [
    'The app is Vue 4.',
    'Pages come from **Next.js** v4.2.',
    '| Part | Version |\n|---|---|\n| Angular | 4.x |',
    '- Tailwind CSS 4',
    'It is [Django](https://example.com) 4.',
    'Flags come from `clap` 4.',
    'Install Node.js 4.',
  ];
  expect(await reportedAmong('version-mismatch', texts, manifests(4), manifests(5))).toEqual(inBoth(texts));
});

it('leaves alone minimums, ranges, the past and other numbers', async () => {
  const texts = [
    'Vue 5, Node 6, ESLint 4 and Vue Router 9.',
    'Vue 4+',
    '## Stack\n\n### Alternatives\n\nVue 4',
    'Built with Vue (4 pages).',
    'Node 4 or later',
    'Vue 4/5',
    'Vue >= 4',
    'We upgraded from Vue 4.',
    'Vue 4 is no longer used.',
    'See the next 4 steps.',
    'Vue 2 has mixins.',
    fenced('sh', 'echo Vue 4'),
  ];
  expect(await reportedAmong('version-mismatch', texts, manifests(4), manifests(5))).toEqual(inBoth([]));
});

it('needs no history for a stack that is stated outright, and blames the change that wrote it', async () => {
  const repository = createRepository(manifests(5), { 'AGENTS.md': '## Tech stack\n\n- Vue 3\n' });
  const { findings } = await repository.check({ only, base: 'HEAD^' });
  expect(findings).toMatchObject([{ line: 3, column: 3, target: 'Vue 3', evidence: [{ path: 'package.json' }] }]);
  repository.commit(manifests(6));
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
  expect(rows(await repository.check({ only }))).toEqual(['AGENTS.md:3 version-mismatch warning']);
});

it('needs none for the opening of a front page, or for what "this app uses"', async () => {
  const docs = {
    'CLAUDE.md': '# Shop\n\n- Vue 3\n',
    'README.md': '# Shop\n\nA Vue 3 app.\n\n## Ports\n\nThere is one for Vue 2.\n',
    'docs/tour.md': 'This app uses Vue 3.\n',
  };
  const { findings } = await createRepository({ ...manifests(5), ...docs }).check({ only });
  expect(findings.map(({ path, line }) => `${path}:${line}`)).toEqual(['CLAUDE.md:3', 'README.md:3', 'docs/tour.md:1']);
});

it('uses the nearest manifest, and names the commit that moved it', async () => {
  const vue = (major: number) => json({ dependencies: { vue: `^${major}.0.0` } });
  const docs = { 'README.md': 'Vue 2\n', 'a/README.md': 'Vue 2\n', 'b/README.md': 'Vue 2\n' };
  const repository = createRepository({
    ...docs,
    'package.json': vue(2),
    'a/package.json': vue(2),
    'b/package.json': vue(2),
  });
  const commit = repository.commit({ 'package.json': vue(3), 'a/package.json': vue(3) });
  expect((await repository.check({ only })).findings).toMatchObject([{ path: 'a/README.md', evidence: [{ commit }] }]);
});
