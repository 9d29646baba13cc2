import { expect, test } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows } from '../../support/repository.js';

const only = ['frontmatter-invalid'];

test('names the line, the key and the cause', async () => {
  const { findings } = await createRepository({ 'a.md': '---\nid: 1\nsummary: Step 2: deploy\n---\n' }).check({ only });
  expect(findings).toMatchObject([{ line: 3, column: 10, severity: 'error', suggestion: '"Step 2: deploy"' }]);
  expect(findings[0].message).toBe(
    'The front matter is not valid YAML at `summary`. The value holds a colon, so it needs quotes.',
  );
});

test("leaves alone templates, broken test files and the agents' own dialects", async () => {
  const repository = createRepository({
    'archetypes/default.md': '---\ntitle: "{{ replace .Name "-" " " }}"\n---\n',
    'test/bad-header.md': '---\na: [\n---\n',
    '.cursor/rules/ts.mdc': '---\ndescription: Style: strict\nglobs: *.ts,*.tsx\n---\n',
    '.claude/commands/pr.md': '---\nargument-hint: [number] [priority]\n---\n',
    '.claude/agents/plain.md': '---\ndescription: Use when: tests fail\n---\n',
    '.claude/agents/tester.md': '---\ndescription: Examples: run tests\n---\n',
    '.claude/agents/writer.md': '---\ndescription: Examples:\n\n<example>\nuser: a\nuser: a\n</example>\n---\n',
    'templates/guide.md': '---\ntitle: a: b\n---\n',
  });
  expect(rows(await repository.check({ only }))).toEqual([
    '.claude/agents/plain.md:2 frontmatter-invalid error',
    '.claude/agents/tester.md:2 frontmatter-invalid notice',
    '.claude/agents/writer.md:2 frontmatter-invalid notice',
    'templates/guide.md:2 frontmatter-invalid error',
  ]);
});

test('quotes a value and drops an identical repeat, but not a differing one', async () => {
  const repository = createRepository({
    'a.md': '---\ntitle: Say "hi": now\ntags:\n  - x\n# kept\ntags:\n  - x\n# kept too\n---\n',
    'b.md': '---\nid: 1\nid: 2\n---\n',
    'c.md': '+++\nid = 1\nid = 1\n+++\n',
  });
  await fixRepository(repository, { only });
  expect(readFile(repository, 'a.md')).toBe('---\ntitle: "Say \\"hi\\": now"\ntags:\n  - x\n# kept\n# kept too\n---\n');
  expect(readFile(repository, 'c.md')).toBe('+++\nid = 1\n+++\n');
  expect(rows(await repository.check({ only }))).toEqual(['b.md:3 frontmatter-invalid error']);
});

test('quotes list items and nested values', async () => {
  const repository = createRepository({ 'a.md': '---\nby:\n- @ann\n- "@bo"\n- @cy\nseo:\n  title: A: b\n---\n' });
  await fixRepository(repository, { only });
  expect(readFile(repository, 'a.md')).toBe('---\nby:\n- "@ann"\n- "@bo"\n- "@cy"\nseo:\n  title: "A: b"\n---\n');
});

test('a bare handle that many docs have is a notice, and is left as it is', async () => {
  const tasks = (count: number) =>
    Object.fromEntries([...Array(count).keys()].map((at) => [`t${at}.md`, '---\nowner: @sam\n---\n']));
  const repository = createRepository(tasks(1));
  expect(rows(await repository.check({ only }))).toEqual(['t0.md:2 frontmatter-invalid error']);
  repository.commit(tasks(5));
  expect((await repository.check({ only })).findings.map(({ severity }) => severity)).toEqual(Array(5).fill('notice'));
  expect((await fixRepository(repository)).fixes).toEqual([]);
});
