import { expect, test } from 'vitest';
import { readAgentSetup } from '../../../src/rules/agents/setup.js';
import { findUnusableSkills } from '../../../src/rules/agents/unusable-skills.js';
import { createRepository } from '../../support/repository.js';

const open = async (files) => (await createRepository(files).check({ only: ['missing-agent-reference'] })).project;

test('tells what is always loaded from what is loaded on demand', async () => {
  const project = await open({
    'CLAUDE.md': { symlink: 'docs/agents.md' },
    'docs/agents.md': '@style.md\n',
    'docs/style.md': '@agents.md\n',
    'docs/other.md': '# Other\n',
    'web/CLAUDE.md': '@../docs/style.md\n',
    '.claude/rules/all.md': 'Always.\n',
    '.claude/rules/api.md': '---\npaths: web/**\n---\n',
    '.cursor/rules/on.mdc': '---\nalwaysApply: true\n---\n',
  });
  const { files } = await readAgentSetup(project);
  expect(Object.fromEntries(files.map(({ path, loading }) => [path, loading]))).toEqual({
    'docs/agents.md': 'always',
    'docs/style.md': 'always',
    'web/CLAUDE.md': 'on-demand',
    '.claude/rules/all.md': 'always',
    '.claude/rules/api.md': 'on-demand',
    '.cursor/rules/on.mdc': 'always',
  });
});

test('finds a skill that nobody can invoke and nothing names', async () => {
  const closed = '---\nuser-invocable: false\ndisable-model-invocation: true\n---\n';
  const project = await open({
    '.claude/skills/lost/SKILL.md': `${closed}This is /lost.\n`,
    '.claude/skills/preloaded/SKILL.md': closed,
    '.claude/skills/linked/SKILL.md': closed,
    '.claude/skills/manual/SKILL.md': '---\ndisable-model-invocation: true\n---\n',
    '.claude/agents/a.md': '---\nskills: preloaded\n---\n[More](../skills/linked/SKILL.md)\n',
  });
  expect((await findUnusableSkills(project)).map(({ path }) => path)).toEqual(['.claude/skills/lost/SKILL.md']);
});
