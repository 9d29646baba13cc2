import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { measureUsage } from '../../src/usage/usage.js';
import { projectOf } from '../support/project.js';
import { createRepository, runCli, temporaryFolder } from '../support/repository.js';

const SECRET = 'marzipan';
const FILES = {
  'README.md': '# Shop\n\n[A](docs/a.md), [B](docs/b.md), [C](docs/c.md)\n',
  'CLAUDE.md': 'Be brief, and say why.\n\n',
  'CHANGELOG.md': '# Changes\n',
  'docs/a.md': '# A\n',
  'docs/b.md': '# B\n',
  'docs/c.md': '# C\n',
  '.claude/skills/ship/SKILL.md': '---\nname: ship\ndescription: Ships it.\n---\n',
};

type Call = [name: string, input: object, result?: object];

/** A session in which each call is made and answered. */
function session(sessionId: string, cwd: string, calls: Call[], timestamp = '2026-03-01T10:00:00Z') {
  const line = (type: string, content: unknown) =>
    JSON.stringify({ type, sessionId, cwd, timestamp, message: { content } });
  const turns = calls.flatMap(([name, input, result], index) => [
    line('assistant', [{ type: 'tool_use', id: `${sessionId}-${index}`, name, input }]),
    line('user', [
      { type: 'tool_result', tool_use_id: `${sessionId}-${index}`, content: SECRET.repeat(50), ...result },
    ]),
  ]);
  return [line('user', `Tell me about ${SECRET}.`), ...turns].join('\n');
}

function read(root: string, path: string, result?: object): Call {
  return ['Read', { file_path: `${root}/${path}` }, result];
}

function folderWith(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

async function usageOf(repository: { root: string }, files: Record<string, string>) {
  return measureUsage(await projectOf(repository), { root: repository.root, folder: '' }, folderWith(files));
}

it('counts what was read, together or never, and skips what it cannot use', async () => {
  const repository = createRepository(FILES);
  const { root } = repository;
  const first = session('one', root, [
    read(root, 'docs/a.md'),
    read(root, 'docs/b.md'),
    read(root, 'docs/c.md', { is_error: true }),
    ['Skill', { skill: 'ship' }],
  ]);
  const typed = { type: 'user', sessionId: 'two', message: { content: '<command-name>/ship</command-name>' } };
  const usage = await usageOf(repository, {
    'one.jsonl': `${first}\n{"cut": \n[]\n\n{"type":"summary"}\n{"message":{"content":[null,{"type":"tool_use","name":"Read"}]}}`,
    'resumed.jsonl': first,
    'deep/two.jsonl': [
      session('two', `${root}/docs`, [
        read(root, '.claude/worktrees/topic/docs/a.md', { content: [{ type: 'text', text: '12345678' }] }),
        ['Bash', { command: 'sed -n 1,9p b.md && sed -i s/a/b/ c.md' }],
      ]),
      JSON.stringify(typed),
    ].join('\r\n'),
    'other.jsonl': session('three', '/elsewhere', [read('/elsewhere', 'docs/c.md'), ['Skill', { skill: 'ship' }]]),
  });
  expect(usage).toMatchObject({
    sessions: 2,
    skippedLines: 2,
    docs: [
      { path: '.claude/skills/ship/SKILL.md', kind: 'skill', reads: 2 },
      { path: 'docs/a.md', kind: 'doc', reads: 2, sessions: 2, tokens: 102 },
      { path: 'docs/b.md', reads: 2, tokens: 200 },
    ],
    always: [{ path: 'CLAUDE.md', tokens: 12 }],
    neverRead: ['README.md', 'docs/c.md'],
  });
  expect(usage.together).toContainEqual({ paths: ['docs/a.md', 'docs/b.md'], sessions: 2 });
});

it('knows a checkout on another machine by its files', async () => {
  const usage = await usageOf(createRepository(FILES), {
    'a.jsonl': session('one', 'C:\\code\\shop', [['Read', { file_path: 'C:\\code\\shop\\docs\\a.md' }]]),
    'b.jsonl': session('two', '/code/blog', [read('/code/blog', 'README.md')]),
  });
  expect(usage).toMatchObject({ sessions: 1, docs: [{ path: 'docs/a.md' }] });
});

it('judges each read by the findings of its day', async () => {
  const repository = createRepository(
    FILES,
    { 'docs/a.md': '[x](gone.md)\n' },
    { 'docs/a.md': '# A\n', 'docs/b.md': '[x](gone.md)\n' },
  );
  const { root } = repository;
  const onDay = (day: number) => [
    `${day}.jsonl`,
    session(`s${day}`, root, [read(root, 'docs/a.md'), read(root, 'docs/b.md')], `2026-01-0${day}T18:00:00Z`),
  ];
  expect((await usageOf(repository, Object.fromEntries([1, 2, 3, 4].map(onDay)))).docs).toMatchObject([
    { path: 'docs/a.md', reads: 4, readsWithFindings: 1, hasFindings: false },
    { path: 'docs/b.md', reads: 4, readsWithFindings: 2, hasFindings: true },
  ]);
});

it('ranks the jobs by reads, and puts no conversation in any report', () => {
  const { root } = createRepository({ ...FILES, 'docs/a.md': '[x](gone.md)\n', 'docs/c.md': '[x](lost.md)\n' });
  const audit = (path: string, format: string) => {
    const calls: Call[] = [read(root, path), read(root, `${SECRET}.md`), ['Skill', { skill: SECRET }]];
    const transcripts = folderWith({ 'a.jsonl': session(SECRET, root, calls) });
    return runCli(['audit', root, '--transcripts', transcripts, '--format', format]).stdout;
  };
  for (const path of ['docs/a.md', 'docs/c.md']) {
    const text = audit(path, 'json');
    const { priorities, findings, usage } = JSON.parse(text);
    expect(findings.find(({ fingerprint }) => fingerprint === priorities[0].fingerprints[0]).path).toBe(path);
    expect([usage.docs, text.includes(SECRET)]).toMatchObject([[{ path }], false]);
  }
  for (const format of ['text', 'markdown', 'html']) {
    const report = audit('docs/c.md', format);
    expect(report).toMatch(/Usage by coding agents.*Read while it had findings.*docs\/c\.md.*Never read.*docs\/b\.md/s);
    expect(report).not.toContain(SECRET);
  }
});

it('says when there are no transcripts', () => {
  const { root } = createRepository(FILES);
  for (const [folder, says] of [
    [temporaryFolder(), 'holds no .jsonl file'],
    [join(root, 'none'), 'does not exist'],
  ]) {
    expect(runCli(['audit', root, '--transcripts', folder])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(says),
    });
  }
});
