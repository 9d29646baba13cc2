import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { createRepository } from '../support/repository.js';

it('refuses an import against the flow, the API outside its folders, and a cycle', () => {
  const sample = createRepository();
  sample.write({
    'docs/architecture.md': readFileSync('docs/architecture.md'),
    'src/repo/a.ts': "import './b.js';\nimport type { Rule } from '../engine/rule.js';",
    'src/repo/b.ts': "await import('./a.js');",
    'src/rules/c.ts': "import '../repo/a.js';\nimport 'probot';",
  });
  const run = spawnSync(process.execPath, [resolve('tools/check-imports.mjs')], { cwd: sample.root, encoding: 'utf8' });
  expect(run.stdout.trim().split('\n')).toEqual([
    'src/repo/a.ts may not import ../engine/rule.js',
    'src/rules/c.ts may not import probot',
    'A cycle: repo/a.ts > repo/b.ts > repo/a.ts',
  ]);
  expect(run.status).toBe(1);
});
