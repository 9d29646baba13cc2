import { expect, test } from 'vitest';
import { checkProject } from '../../../src/engine/check.js';
import { searchRule } from '../../../src/rules/hygiene/banned-pattern.js';
import { createRepository } from '../../support/repository.js';

const only = ['banned-pattern'];
const places = ({ findings }) => findings.map(({ path, line, column }) => `${path}:${line}:${column}`);
const config = `banned:
  - { pattern: npm, replacement: pnpm, except: docs/publish.md, unless: registry }
  - { pattern: lib/log.sh, replacement: src/lib/log.sh, reason: It moved, files: ['**'] }
  - { pattern: (a+)+$ }
`;

test('finds whole names, but not in exceptions, records or the replacement', async () => {
  const repository = createRepository({
    '.github/docsteward.yml': config,
    'README.md': `pnpm or npm\nThe npm registry\nnpm-run-all\n${'a'.repeat(5000)}!\n`,
    'docs/publish.md': 'npm publish\n',
    'CHANGELOG.md': 'Dropped npm.\n',
    'run.sh': 'npm test\n. src/lib/log.sh\n. lib/log.sh\n',
  });
  const outcome = await repository.check({ only });
  expect(places(outcome)).toEqual(['README.md:1:9', 'run.sh:3:3']);
  expect(outcome.findings[1].message).toBe('`lib/log.sh` is retired: `It moved`. Use `src/lib/log.sh`.');
  repository.commit({ 'run.sh': 'bash lib/log.sh\nnpm test\n. src/lib/log.sh\n. lib/log.sh\n' });
  expect(places(await repository.check({ only, base: 'HEAD^' }))).toEqual(['run.sh:1:6']);
});

test('one search covers every text file', async () => {
  const repository = createRepository({
    Makefile: 'cd old/tools\n',
    'a.md': 'In `old/tools/x`.\n',
    'a.bin': '\0old/tools',
  });
  const { project } = await repository.check({ only });
  expect(places(await checkProject(project, [searchRule('old/tools', 'Now in tools/')]))).toEqual([
    'Makefile:1:4',
    'a.md:1:5',
  ]);
  expect(() => searchRule(' ')).toThrow('one line of text');
});
