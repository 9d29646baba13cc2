import { expect, it } from 'vitest';
import { createRepository, rows } from '../../support/repository.js';

it('does not take one plain word for a lost command that was in a folder', async () => {
  const repository = createRepository(
    {
      'AGENTS.md': 'Run `/git:worktree`.\n\nThe bot answers `/worktree`.\n',
      '.claude/commands/git/worktree.md': 'Do it.\n',
    },
    { '.claude/commands/git/worktree.md': null },
  );
  const outcome = await repository.check({ only: ['missing-agent-reference'] });
  expect(rows(outcome)).toEqual(['AGENTS.md:1 missing-agent-reference warning']);
});

it("does not take another part's plain word for a plugin's lost skill", async () => {
  const text = 'Run `/remember`.\n';
  const skill = 'plugins/notes/skills/remember/SKILL.md';
  const repository = createRepository(
    { 'plugins/notes/CLAUDE.md': text, 'bots/chat/CLAUDE.md': text, [skill]: 'Do it.\n' },
    { [skill]: null },
  );
  const outcome = await repository.check({ only: ['missing-agent-reference'], base: 'HEAD^' });
  expect(rows(outcome)).toEqual(['plugins/notes/CLAUDE.md:1 missing-agent-reference error']);
});
