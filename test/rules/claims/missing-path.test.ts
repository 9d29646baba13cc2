import { describe, expect, it } from 'vitest';
import { fixRepository, planRepository, readFile } from '../../support/fix.js';
import { createRepository, rows, temporaryFolder } from '../../support/repository.js';
import { body, fenced, inBoth, moving, removing, reportedAmong, sources } from './support.js';

const only = ['missing-path'] as const;
const KEPT = sources('lib/kept.ts', 'lib/queue/kept.ts');
const LOST = ['lib/queue/worker.ts', 'lib/mailer/send.ts', 'notes/diagram.png', 'lib/naïve.ts'];
const among = (texts: string[]) =>
  reportedAmong('missing-path', texts, { ...KEPT, ...sources(...LOST) }, removing(...LOST));

describe('what is read', () => {
  it('finds a lost path however a doc gives it', async () => {
    const texts = [
      'Jobs run in `lib/queue/worker.ts`.',
      'See `./lib/queue/worker.ts:42`.',
      'See `lib/queue/worker.ts#L4-L9`.',
      'See `lib/queue/worker.ts::start`.',
      'See `../lib/queue/worker.ts`.',
      'See `/lib/queue/worker.ts`.',
      'The picture is `diagram.png`.',
      'Jobs run in `queue/worker.ts`.',
      'Jobs run in `worker.ts`.',
      'Mail is in `lib/mailer/`.',
      'Mail is in `lib/mailer/**/*.ts`.',
      'See `lib/nai\u0308ve.ts`.',
      '| File | Job |\n|---|---|\n| lib/queue/worker.ts | Runs jobs |',
      'Run `cat lib/queue/worker.ts`.',
      fenced('sh', 'wc -l "lib/queue/worker.ts"'),
      fenced('console', '$ cd lib', '$ lint --file=queue/worker.ts'),
      fenced('', 'lib/', '├── kept.ts', '└── queue/', '    └── worker.ts  # jobs'),
      fenced('text', 'my-project/', '|-- lib', '|   `-- queue', '|       `-- worker.ts'),
      fenced('', 'lib/', '  queue/', '    worker.ts'),
      fenced('mermaid', 'graph TD', '  A[lib/queue/worker.ts<br/>jobs]-->B'),
      '---\nsources:\n  - "lib/queue/worker.ts"\n---',
      'Stale locks are removed by `lib/queue/worker.ts`.',
      'Polling was moved to `lib/queue/worker.ts`.',
      'The legacy runner is `lib/queue/worker.ts`.',
      'For an example, see `lib/queue/worker.ts`.',
      'The examples are in `lib/mailer/`.',
      'If you would like to change it, edit `lib/queue/worker.ts`.',
      'Add a job to `lib/queue/worker.ts`.',
      'Before you push:\n\n- Read `lib/queue/worker.ts`',
      'Register your jobs in `lib/queue/worker.ts`.',
      '| `lib/queue/worker.ts` | Merged queue of jobs |',
      '- `lib/queue/worker.ts` shared job runner',
      '## History API\n\nIt is in `lib/queue/worker.ts`.',
      fenced('sh', 'kubectl apply -f lib/queue/worker.ts'),
      fenced('sh', 'cd lib', 'cd mailer'),
    ];
    expect(await among(texts)).toEqual(inBoth(texts));
  });

  it('leaves alone what never was here, is known to be gone, or is not a claim', async () => {
    const texts = [
      'See `lib/queue/kept.ts`, `queue/kept.ts` and `lib/`.',
      'See `lib/queue/never.ts` and `lib/<name>/worker.ts`.',
      '`lib/queue/worker.ts` was removed in 2.0.',
      'We deleted `lib/a.ts` and `lib/queue/worker.ts`.',
      'Jobs no longer run in\n`lib/queue/worker.ts`.',
      'It replaces the old `lib/queue/worker.ts`.',
      '~~`lib/queue/worker.ts`~~',
      'These files were removed:\n\n- `lib/queue/worker.ts`',
      '| Old path | New path |\n|---|---|\n| `lib/queue/worker.ts` | `lib/kept.ts` |',
      '## Removed\n\n`lib/queue/worker.ts`',
      'Create a file named `lib/queue/worker.ts`.',
      'Create a job runner at `lib/queue/worker.ts`.',
      'It loads `lib/queue/worker.ts` if it exists.',
      'See `lib/queue/worker.ts` in the billing repository.',
      '[`lib/queue/worker.ts`](https://example.com/worker.ts)',
      fenced('sh', 'touch lib/queue/worker.ts', 'build -o lib/queue/worker.ts', 'echo > lib/queue/worker.ts'),
      fenced('sh', 'git mv lib/queue/worker.ts lib/mailer/send.ts'),
      fenced('sh', 'cd "$OTHER"', 'cat lib/queue/worker.ts'),
      fenced('console', '$ ls', 'removed lib/queue/worker.ts'),
      fenced('js', "import './lib/queue/worker.ts';"),
      '---\narchived: true\n---\n`lib/queue/worker.ts`',
      'Run `/mailer` or `/mailer:send`.',
      'Until v2 this lived in `lib/queue/worker.ts`.',
      'See `lib/queue/worker.ts` in the upstream project.',
      '| Day | File |\n|---|---|\n| 2026-01-01 | `lib/queue/worker.ts` |',
      '## Proposed structure\n\n`lib/queue/worker.ts`',
      'Open your `lib/queue/worker.ts`.',
      'In your project, open `lib/queue/worker.ts`.',
      '| `lib/queue/worker.ts` | Merged into the pool |',
      'See `lib/queue/worker.ts` in [billing](https://github.com/acme/billing).',
      fenced('sh', 'docker exec app tail -f lib/queue/worker.ts'),
      fenced('sh', 'cd lib', 'npm create vite mailer', 'cd mailer'),
    ];
    expect(await among(texts)).toEqual(inBoth([]));
  });

  it('leaves alone a file that git now ignores', async () => {
    const after = { ...removing('gen/api.ts'), '.gitignore': 'gen/\n' };
    expect(await reportedAmong('missing-path', ['`gen/api.ts`'], sources('gen/api.ts'), after)).toEqual(inBoth([]));
  });

  it("takes a tool's config file for the reader's own, except in docs for contributors", async () => {
    const text = 'The rules are in `.eslintrc.js`.\n';
    const docs = { 'README.md': text, 'docs/usage.md': text, 'CONTRIBUTING.md': text, 'AGENTS.md': text };
    const repository = createRepository({ ...docs, ...sources('.eslintrc.js') }, removing('.eslintrc.js'));
    const { findings } = await repository.check({ only, base: 'HEAD^' });
    expect(findings.map(({ path }) => path)).toEqual(['AGENTS.md', 'CONTRIBUTING.md']);
  });

  it('finds the files that set a project up, a folder to enter and a usual module, in a README', async () => {
    const lost = ['Dockerfile', '.env.example', 'config.json', 'frontend/a.js', 'src/utils.js'];
    const text = '`Dockerfile`\n`cp .env.example .env`\n`config.json`\n`cd frontend`\n`utils.js`\n';
    const repository = createRepository({ 'README.md': text, ...sources(...lost) }, removing(...lost));
    const { findings } = await repository.check({ only, base: 'HEAD^' });
    expect(findings.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5]);
  });

  it('does not take a doc for a stranger because it lost many paths at once', async () => {
    const lost = ['index', 'main', 'app', 'server', 'config'].map((name) => `src/${name}.js`);
    const text = lost.map((path) => `\`${path}\``).join('\n');
    expect(await reportedAmong('missing-path', [text], sources(...lost), removing(...lost))).toEqual(inBoth([text]));
  });

  it('leaves alone a data file that the doc gives as an example, or named before one was ever committed', async () => {
    const repository = createRepository(
      { 'a.md': 'Results go in `runs/last.json`.\n' },
      {
        'b.md': 'Write a plan (e.g. `plans/next.txt`).\n\nPass `plans/next.txt`.\n',
        ...sources('runs/last.json', 'plans/next.txt'),
      },
      removing('runs/last.json', 'plans/next.txt'),
    );
    expect(rows(await repository.check({ only }))).toEqual([]);
  });

  it('reports a lost folder in a tree once', async () => {
    const tree = fenced('bash', 'lib/', '├── mailer/', '│   └── send.ts', '└── kept.ts');
    const before = { 'lib/map.md': tree, ...KEPT, ...sources('lib/mailer/send.ts') };
    const outcome = await createRepository(before, removing('lib/mailer/send.ts')).check({ only });
    expect(outcome.findings).toMatchObject([{ line: 3, column: 5, target: 'mailer/' }]);
  });
});

describe('blame', () => {
  const DOC = { 'guide.md': 'Start in `lib/queue/worker.ts`.\nOr in `queue/worker.ts`.\n' };
  const start = () => createRepository({ ...DOC, ...KEPT, ...sources('lib/queue/worker.ts') });

  it('fails the change that removes exactly that path, names its commit, and spares later ones', async () => {
    const repository = start();
    const commit = repository.commit(moving('lib/queue/worker.ts', 'lib/jobs.ts'), { message: 'Flatten the queue' });
    const outcome = await repository.check({ only, base: 'HEAD^' });
    expect(rows(outcome)).toEqual(['guide.md:1 missing-path error', 'guide.md:2 missing-path warning']);
    expect(outcome.findings[0]).toMatchObject({
      message: '`lib/queue/worker.ts` was renamed to `lib/jobs.ts` in this change.',
      suggestion: 'lib/jobs.ts',
      evidence: [{ commit, message: 'Renamed on 2026-01-02: `Flatten the queue`' }],
    });
    repository.commit({ 'guide.md': `# Guide\n\n${DOC['guide.md']}`, ...removing('lib/kept.ts') });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
    expect((await repository.check({ only })).findings[0]).toMatchObject({
      severity: 'warning',
      evidence: [{ commit }],
    });
  });

  it('warns of a new mention of a path that went earlier, unless it tells of the past, and never rewrites it', async () => {
    const repository = start();
    repository.commit({ ...moving('lib/queue/worker.ts', 'lib/jobs.ts'), 'guide.md': null });
    repository.commit({ 'new.md': 'Edit `lib/queue/worker.ts`.\n\nThe bug had been in `lib/queue/worker.ts`.\n' });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual(['new.md:1 missing-path warning']);
    expect((await planRepository(repository, { only })).fixes).toEqual([]);
  });

  it('neither reports nor rewrites a note about one piece of work, or an installed skill', async () => {
    const text = 'It is in `lib/queue/worker.ts`.\n';
    const dated = { 'a.md': `# Status on 2026-01-01\n\n${text}`, 'b.md': `# Audit\n\n1 May 2026\n\n${text}` };
    const notes = {
      'research/queues.md': text,
      'issue-12.md': text,
      'retry-fix-summary.md': text,
      'specs/001-jobs/spec.md': text,
      'design-review-2025.md': text,
      'fix-146-retries/why.md': text,
      'jobs.md': `## Am 2026-01-01\n\n${text}\n`.repeat(3),
      '.claude/skills/theirs/SKILL.md': text,
      'skills-lock.json': '{ "skills": { "theirs": {} } }',
      ...dated,
    };
    const repository = createRepository(
      { ...notes, ...sources('lib/queue/worker.ts') },
      moving('lib/queue/worker.ts', 'lib/jobs.ts'),
    );
    const { findings } = await repository.check({ only, base: 'HEAD^' });
    expect(findings).toEqual([]);
    expect((await planRepository(repository, { only })).fixes).toEqual([]);
  });

  it("does not fail a change for a plan that may be finished, or a workflow that may be the reader's", async () => {
    const paths = ['lib/queue/worker.ts', '.github/workflows/sync.yml'];
    const docs = {
      'plans/active.md': `---\nstatus: active\n---\n\`${paths[0]}\`\n`,
      'plans/other.md': `\`${paths[0]}\`\n`,
      'sync/README.md': `Commit \`${paths[1]}\`.\n`,
    };
    const repository = createRepository({ ...docs, ...sources(...paths) }, removing(...paths));
    const { findings } = await repository.check({ only, base: 'HEAD^' });
    expect(findings.map(({ severity }) => severity)).toEqual(['error', 'warning']);
  });

  it('sees a removal that is not committed', async () => {
    const repository = start();
    repository.write(removing('lib/queue/worker.ts'));
    const [finding] = (await repository.check({ only })).findings;
    expect(finding).toMatchObject({ line: 1, severity: 'warning' });
    expect(finding.evidence).toBeUndefined();
  });

  it('accepts a path that is still the end of the moved file, but not of an older namesake', async () => {
    const before = { 'a.md': '`api/one.ts`\n`api/two.ts`\n', ...sources('api/one.ts', 'api/two.ts', 'v1/api/two.ts') };
    const repository = createRepository(before, { ...moving('api/one.ts', 'src/api/one.ts'), 'api/two.ts': null });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual(['a.md:2 missing-path error']);
  });

  it('says nothing, and counts what it could not judge, in a shallow clone', async () => {
    const repository = start();
    repository.commit(removing('lib/queue/worker.ts'));
    const directory = temporaryFolder();
    repository.git('clone', '--quiet', '--depth=1', `file://${repository.root}`, directory);
    const { findings, tally } = await repository.check({ only, directory });
    expect(findings).toEqual([]);
    expect(tally.get('missing-path').get('guide.md').unverifiable).toBe(2);
  });
});

describe('repairs', () => {
  it('follows a chain of renames, in the style of each mention', async () => {
    const text = (...paths: string[]) =>
      `---\nsources: ['${paths[0]}']\n---\n\`${paths[1]}\`, \`${paths[2]}\`, \`${paths[3]}\`\n\n${fenced('sh', 'cd lib', `cat ${paths[4]}`)}\n`;
    const before = text(
      'lib/queue/worker.ts',
      './lib/queue/worker.ts:7',
      '../lib/queue/worker.ts',
      'worker.ts',
      'queue/worker.ts',
    );
    const repository = createRepository(
      { 'docs/development.md': before, ...KEPT, ...sources('lib/queue/worker.ts') },
      moving('lib/queue/worker.ts', 'lib/runner.ts'),
      moving('lib/runner.ts', 'lib/jobs/pool.ts', 'lib/queue/worker.ts'),
    );
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/development.md')).toBe(
      text('lib/jobs/pool.ts', './lib/jobs/pool.ts:7', '../lib/jobs/pool.ts', 'pool.ts', 'jobs/pool.ts'),
    );
  });

  it('follows a renamed folder in globs and trees, but not files that were spilled into an older folder', async () => {
    const text = (name: string) =>
      `---\nsources: [lib/${name}/**]\n---\n\`lib/${name}/\` and \`lib/misc/\`\n\n${fenced('', 'lib/', `└── ${name}/`, '    └── send.ts')}\n`;
    const repository = createRepository(
      { 'a.md': text('mailer'), ...KEPT, ...sources('lib/mailer/send.ts', 'lib/misc/odd.ts') },
      { ...moving('lib/mailer/send.ts', 'lib/post/send.ts'), ...moving('lib/misc/odd.ts', 'lib/queue/odd.ts') },
    );
    await fixRepository(repository, { only });
    expect(readFile(repository, 'a.md')).toBe(text('post'));
  });

  it('makes none from a similar name, or where the old name is meant', async () => {
    const repository = createRepository(
      { 'a.md': 'See `lib/worker.ts`.\n\nCall `hooks/start.sh`.\n', ...sources('lib/worker.ts', 'hooks/start.sh') },
      { 'lib/worker.ts': null, 'lib/workers.ts': body('other'), ...moving('hooks/start.sh', 'hooks/start') },
      { 'a.md': 'See `lib/worker.ts`.\n\nCall `hooks/start` and never `hooks/start.sh`.\n' },
    );
    expect((await planRepository(repository, { only })).fixes).toEqual([]);
  });
});
