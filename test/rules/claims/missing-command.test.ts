import { describe, expect, it } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows } from '../../support/repository.js';
import { fenced, inBoth, json, moving, removing, reportedAmong, sources } from './support.js';

const only = ['missing-command'] as const;
const manifest = (name: string, scripts: string[], rest = {}) =>
  json({ name, scripts: Object.fromEntries(scripts.map((script) => [script, 'true'])), ...rest });

describe('package scripts', () => {
  const tools = { devDependencies: { vitest: '1' } };
  const before = {
    'package.json': manifest('root', ['seed', 'test', 'vitest', 'audit', 'kept', 'shared'], tools),
    'apps/web/package.json': manifest('@shop/web', ['bundle', 'shared']),
  };
  const after = {
    'package.json': manifest('root', ['kept'], tools),
    'apps/web/package.json': manifest('@shop/web', ['shared']),
  };

  it('finds a lost script behind any runner, prompt or flag', async () => {
    const texts = [
      'Run `npm run seed`.',
      'Run `npm test`.',
      'To check your changes, run `npm test`.',
      'Run `pnpm seed -- --all`.',
      'Run `yarn run seed`.',
      'Run `bun run seed`.',
      fenced('console', 'me@box:~/shop$ CI=1 sudo npm run --silent seed', 'done'),
      fenced('', 'npm ci && npm run \\', '  seed # fills the database'),
      fenced('sh', 'git clone https://example.com/acme/shop.git', 'cd shop', 'npm run seed'),
      fenced('sh', 'cd apps/web', 'npm run bundle'),
      fenced('sh', '(cd apps/web && npm run shared)', 'npm run shared'),
      'Run `npm run bundle --workspace @shop/web`.',
      'Run `pnpm --filter web bundle`.',
      'Run `yarn workspace @shop/web bundle`.',
      'Run `npm --prefix apps/web run bundle`.',
      'Run `pnpm -r bundle`.',
    ];
    expect(await reportedAmong('missing-command', texts, before, after)).toEqual(inBoth(texts));
  });

  it('leaves alone what still runs, runs elsewhere, or is no command', async () => {
    const texts = [
      'Run `npm run kept` or `npm run never`.',
      'Then npm run seed fills it.',
      'Run `npm audit`, `pnpm audit` and `bun test`.',
      'Run `yarn vitest`.',
      'Run `npm run seed --if-present`.',
      'Run `npm run <script> seed`.',
      '`npm run seed` has been removed.',
      fenced('sh', '# npm run seed', 'echo "npm run seed"'),
      fenced('console', '$ help', 'npm run seed'),
      fenced('console', '$ npm run kept', '> npm run seed'),
      fenced('sh', 'cd my-app', 'npm run seed'),
      `${fenced('sh', 'cd my-app')}\n\n${fenced('sh', 'npm run seed')}`,
      `${fenced('sh', 'cd apps/web')}\n\n${fenced('sh', 'npm run shared')}`,
      'In `apps/web`, run `npm run shared`.',
      `${fenced('json', '{ "scripts": { "seed": "seeder" } }')}\n\nRun \`npm run seed\`.`,
      fenced('python', 'npm run seed'),
    ];
    expect(await reportedAmong('missing-command', texts, before, after)).toEqual(inBoth([]));
  });

  it('fails only the change that removed it, and names that commit long after', async () => {
    const repository = createRepository({ 'README.md': 'Run `npm run seed`.\n', ...before });
    const commit = repository.commit(after);
    const { findings } = await repository.check({ only, base: 'HEAD^' });
    expect(findings).toMatchObject([{ severity: 'error', column: 6, target: 'npm run seed', evidence: [{ commit }] }]);
    for (const version of [1, 2]) repository.commit({ 'package.json': manifest('root', ['kept'], { version }) });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
    expect((await repository.check({ only })).findings).toMatchObject([
      { severity: 'warning', evidence: [{ commit }] },
    ]);
    repository.commit({ 'AGENTS.md': 'Always run `npm run seed`.\n' });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual(['AGENTS.md:1 missing-command warning']);
  });

  it('does not take a doc for a stranger because it lost many scripts at once', async () => {
    const names = ['dev', 'build', 'lint', 'format', 'watch'];
    const texts = [fenced('sh', ...names.map((name) => `npm run ${name}`))];
    const [full, empty] = [names, []].map((scripts) => ({ 'package.json': manifest('root', scripts) }));
    expect(await reportedAmong('missing-command', texts, full, empty)).toEqual(inBoth(texts));
  });

  it('blames nothing on a manifest that does not parse', async () => {
    const broken = { 'package.json': '{ "scripts": ' };
    expect(await reportedAmong('missing-command', ['`npm run seed`'], before, broken)).toEqual(inBoth([]));
  });
});

describe('make, just and Task', () => {
  it('knows targets, includes and patterns', async () => {
    const lost = ['`make -j 4 V=1 kept docs`', '`make extra`', '`make -C tools gen`', '`make -f tools/Makefile gen`'];
    const fine = ['`make kept moved`', '`make image-arm`', '`make api`', 'We make docs.'];
    const before = {
      Makefile: 'include more.mk\n.PHONY: docs\ndocs kept moved image-arm api: deps\n\techo a: b\n',
      'more.mk': 'extra:\n',
      'tools/Makefile': 'gen:\n',
    };
    const after = {
      Makefile: 'include more.mk\n.PHONY: docs\nPARTS := api\nkept:\nimage-%:\n$(PARTS):\n',
      'more.mk': 'moved:\n',
      'tools/Makefile': 'other:\n',
    };
    expect(await reportedAmong('missing-command', [...lost, ...fine], before, after)).toEqual(inBoth(lost));
  });

  it('knows recipes, tasks, aliases and namespaces', async () => {
    const lost = ['`just deploy prod`', '`task sweep`', '`task db:reset`'];
    const fine = ['`just ship deploy`', '`just old`', '`just --list`', '`task db:seed`', '`task up`'];
    const includes = 'includes:\n  db: ./tasks/db.yml\n';
    const before = {
      justfile: 'deploy env="dev":\n  true\nold:\nship what:\n',
      'Taskfile.yml': `${includes}tasks:\n  sweep: {}\n  up: {}\n`,
      'tasks/db.yml': 'tasks:\n  reset: {}\n  seed: {}\n',
    };
    const after = {
      justfile: 'deploy := "x"\nalias old := ship\n@ship what:\n',
      'Taskfile.yml': `${includes}tasks:\n  start:\n    aliases: [up]\n`,
      'tasks/db.yml': 'tasks:\n  seed: {}\n',
    };
    expect(await reportedAmong('missing-command', [...lost, ...fine], before, after)).toEqual(inBoth(lost));
  });

  it('reports the targets of a file that is gone altogether', async () => {
    const texts = ['`make docs`'];
    expect(await reportedAmong('missing-command', texts, { Makefile: 'docs:\n' }, removing('Makefile'))).toEqual(
      inBoth(texts),
    );
  });
});

describe('scripts run by path', () => {
  it('reports each once, and not as a missing path too', async () => {
    const doc = `${fenced('sh', './ops/deploy.sh', 'python3 ops/report.py --all')}\n\nRun \`bash ops/deploy.sh\`.\n`;
    const scripts = ['ops/deploy.sh', 'ops/report.py'];
    const repository = createRepository({ 'a.md': doc, ...sources(...scripts) }, removing(...scripts));
    const outcome = await repository.check({ only: [...only, 'missing-path'], base: 'HEAD^' });
    expect(rows(outcome)).toEqual([2, 3, 6].map((line) => `a.md:${line} missing-command error`));
  });

  it('follows one that moved, unless its language changed', async () => {
    const doc = (path: string) => `${fenced('sh', `./${path} --now`, 'bash ops/report.sh')}\n`;
    const repository = createRepository(
      { 'a.md': doc('ops/deploy.sh'), ...sources('ops/deploy.sh', 'ops/report.sh') },
      { ...moving('ops/deploy.sh', 'tools/ops/deploy.sh'), ...moving('ops/report.sh', 'ops/report.py') },
    );
    await fixRepository(repository, { only });
    expect(readFile(repository, 'a.md')).toBe(doc('tools/ops/deploy.sh'));
  });
});
