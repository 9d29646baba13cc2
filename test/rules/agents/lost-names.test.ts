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
