import { expect, it } from 'vitest';
import { NO_SETTINGS } from '../../../src/config/settings.js';
import { checkChange, checkProject } from '../../../src/engine/check.js';
import { publicFinding } from '../../../src/engine/finding.js';
import { openProject } from '../../../src/engine/project.js';
import { totalOf } from '../../../src/engine/tally.js';
import { createWorkspace } from '../../../src/engine/workspace.js';
import { createInlineParser } from '../../../src/facts/inline-parser.js';
import { openGitHubRepository } from '../../../src/github/repository.js';
import { openLocalRepository } from '../../../src/repo/local/local-repository.js';
import { CLAIM_RULES } from '../../../src/rules/claims/index.js';
import { NO_CACHE } from '../../../src/util/cache.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';
import { json, moving, sources } from './support.js';

const DEFINITION = 'export function priceOf() {}\n';
const DOC = '`lib/cart.ts`, `path/to/x.ts`\n\n`npm run seed`\n\n`priceOf()`\n\nVue 2\n\n[Tax](lib/tax.ts#L1)\n';

async function check(repository, head: string, base?: string) {
  const parts = { settings: NO_SETTINGS, cache: NO_CACHE, parser: createInlineParser(), now: new Date(0) };
  const workspace = createWorkspace({ ...parts, repository });
  const tree = await repository.tree(head);
  if (base) return checkChange(workspace, await repository.tree(base), tree, CLAIM_RULES);
  return checkProject(await openProject(workspace, tree), CLAIM_RULES);
}

it('gives the same findings and evidence over the API as locally, for a change and for a tree', async () => {
  const hosted = (await useStandIn()).createRepository();
  const base = hosted.push('main', {
    'README.md': DOC,
    'package.json': json({ scripts: { seed: 'x' }, dependencies: { vue: '^2.0.0' } }),
    'lib/price.ts': DEFINITION,
    'lib/tax.ts': 'tax();\n',
    ...sources('lib/cart.ts'),
  });
  hosted.push('main', { ...moving('lib/cart.ts', 'lib/basket.ts'), 'lib/price.ts': '\n' });
  hosted.push('main', { 'package.json': json({ dependencies: { vue: '^3.0.0' } }), 'lib/tax.ts': 'vat();\ntax();\n' });
  const head = hosted.push('main', { 'lib/price.ts': '// Empty.\n' });
  const local = await openLocalRepository(hosted.refs.save());
  for (const from of [base, undefined]) {
    const findings = (await check(local, head, from)).findings.map(publicFinding);
    expect(findings.map(({ rule }) => rule)).toEqual(CLAIM_RULES.map(({ id }) => id));
    expect(findings.every(({ evidence }) => evidence[0].commit)).toBe(true);
    const remote = await check(openGitHubRepository(jobContext(hosted)), head, from);
    expect(remote.findings.map(publicFinding)).toEqual(findings);
  }
});

it('calls a name unverifiable when there is more code than the budget covers', async () => {
  const hosted = (await useStandIn()).createRepository();
  const bulk = Object.fromEntries(Array.from({ length: 3001 }, (_, index) => [`bulk/${index}.ts`, 'same();\n']));
  const base = hosted.push('main', { 'README.md': '`priceOf()`\n', 'price.ts': DEFINITION, ...bulk });
  const head = hosted.push('main', { 'price.ts': '\n' });
  const { findings, tally } = await check(openGitHubRepository(jobContext(hosted)), head, base);
  expect(findings).toEqual([]);
  expect(totalOf(tally).unverifiable).toBe(1);
});
