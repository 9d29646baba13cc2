import { expect, test } from 'vitest';
import { createRepository } from '../../support/repository.js';

const skill = (name, body = 'Do it.') => `---\nname: ${name}\ndescription: Does ${name}\n---\n${body}\n`;
const hooks = (...commands) =>
  JSON.stringify(
    { hooks: { PostToolUse: [{ hooks: commands.map((command) => ({ type: 'command', command })) }] } },
    null,
    1,
  );
const check = (repository, base) => repository.check({ only: ['missing-agent-reference'], base });
const found = async (repository, base) =>
  (await check(repository, base)).findings.map(({ path, severity, target }) => `${path} ${severity} ${target}`);

test('follows imports, and tells them from people, packages and code', async () => {
  const repository = createRepository({
    'CLAUDE.md': [
      'Read @docs/style.md, and **@docs/gone.md**.',
      'Ask @alice or me@corp.md about @types/node, @scope/lib.js, @~/.claude/me.md and @notes.local.md.',
      '`@docs/quoted.md`\n\n```\n@docs/block.md\n```',
    ].join('\n\n'),
    'docs/style.md': '@./deeper.md\n',
    'docs/plain.md': '@nothing.md\n',
  });
  expect(await found(repository)).toEqual(['CLAUDE.md warning @docs/gone.md', 'docs/style.md warning @./deeper.md']);
  repository.commit({ 'docs/style.md': null });
  expect(await found(repository, 'HEAD^')).toEqual(['CLAUDE.md error @docs/style.md']);
});

test('checks the scripts of hooks, in settings and in plugins', async () => {
  const repository = createRepository({
    '.claude/settings.json': hooks(
      '"$CLAUDE_PROJECT_DIR"/.claude/hooks/lint.sh',
      'jq -r .path | uv run .claude/hooks/lost.py --fast',
      'cd "${CLAUDE_PROJECT_DIR}/web" && node check.js',
      '[ -x ./mine.sh ] && ./mine.sh',
      '~/.claude/hooks/own.sh; npx prettier --write x.js; node_modules/.bin/tsc',
    ),
    '.claude/hooks/lint.sh': ':\n',
    'kit/.claude-plugin/plugin.json': '{}',
    'kit/hooks/hooks.json': hooks('${CLAUDE_PLUGIN_ROOT}/run.sh', './theirs.sh'),
  });
  expect((await check(repository)).findings.map(({ message }) => message)).toEqual([
    'The hook runs `.claude/hooks/lint.sh`, which is not executable.',
    'The hook runs `.claude/hooks/lost.py`, which does not exist.',
    'The hook runs `check.js`, that is `web/check.js`, which does not exist.',
    'The hook runs `${CLAUDE_PLUGIN_ROOT}/run.sh`, that is `kit/run.sh`, which does not exist.',
  ]);
});

test('points at the place where the settings stop being JSON', async () => {
  const { findings } = await check(createRepository({ '.claude/settings.json': '{\n  "model": "x",\n}\n' }));
  expect(findings).toMatchObject([{ line: 2, column: 15, severity: 'error' }]);
  expect(findings[0].message).toContain('a comma follows the last item');
});

test('reports the skills, agents and commands that the repository lost, and no others', async () => {
  const repository = createRepository({
    '.claude/skills/web-shot/SKILL.md': skill('web-shot'),
    '.claude/agents/db-expert.md': skill('db-expert'),
    '.claude/commands/git/tidy.md': 'Tidy the branches of this repository.\n',
    '.claude/commands/review.md': 'Review.\n',
    '.claude/commands/ship.md': 'Ship.\n',
    '.claude/commands/scan.md': 'Scan.\n',
    '.claude/agents/lead.md': '---\nname: lead\nskills: [web-shot]\n---\nTask(subagent_type="db-expert")\n',
    'CLAUDE.md':
      'Run /git:tidy, /review, /ship, /scan or /personal.\n\nAsk the `db-expert` agent.\n\nInstall `web-shot`.\n\n`/web-shot` was removed.\n\nTry the official `web-shot` skill.\n\n## Skills\n\n- `web-shot`: pictures\n',
    'README.md': 'Type `/git:tidy now`.\n',
    'CHANGELOG.md': 'Added `/git:tidy`.\n',
  });
  const sha = repository.commit({
    '.claude/skills': null,
    '.claude/agents/db-expert.md': null,
    '.claude/commands': null,
    '.claude/commands/git/prune.md': 'Tidy the branches of this repository.\n',
    '.claude/skills/ship/SKILL.md': skill('ship'),
    '.claude/workflows/scan.js': 'export {};\n',
  });
  const expected = (severity) =>
    [
      '.claude/agents/lead.md web-shot',
      '.claude/agents/lead.md db-expert',
      'CLAUDE.md /git:tidy',
      'CLAUDE.md db-expert',
      'CLAUDE.md web-shot',
      'README.md /git:tidy',
    ].map((row) => row.replace(' ', ` ${severity} `));
  expect(await found(repository, 'HEAD^')).toEqual(expected('error'));
  expect(await found(repository)).toEqual(expected('warning'));
  expect((await check(repository)).findings[2]).toMatchObject({
    suggestion: '/git:prune',
    evidence: [{ commit: sha }],
  });
  repository.commit({ 'AGENTS.md': 'Use /git:tidy.\n' });
  expect(await found(repository, 'HEAD^')).toEqual(['AGENTS.md warning /git:tidy']);
});

test('reports tools whose server left .mcp.json', async () => {
  const servers = (...names) => ({
    '.mcp.json': JSON.stringify({ mcpServers: Object.fromEntries(names.map((name) => [name, {}])) }),
  });
  const repository = createRepository({
    ...servers('my_db', 'wiki'),
    'AGENTS.md': 'Use mcp__my_db__query, mcp__wiki__get, mcp__own__x.\n',
  });
  const sha = repository.commit(servers('postgres', 'wiki'));
  expect(await found(repository, 'HEAD^')).toEqual(['AGENTS.md error mcp__my_db__query']);
  expect((await check(repository)).findings).toMatchObject([
    {
      severity: 'warning',
      evidence: [{ message: `\`my_db\` left \`.mcp.json\` in ${sha.slice(0, 7)}, which added \`postgres\`.` }],
    },
    { severity: 'notice', target: 'mcp__own__x' },
  ]);
});

test("checks a skill's own files, and not examples or the project's", async () => {
  const body = [
    'Read `references/api.md` and `references/lost.md`.',
    'Add your own, e.g. `references/finance.md`.',
    'Run `scripts/build.sh` in the app.',
    'Each is named `references/filename.md`.',
    '```sh\npython ${CLAUDE_SKILL_DIR}/run.py\n```',
  ].join('\n\n');
  const repository = createRepository({
    'skills/a/SKILL.md': skill('a', body),
    'skills/a/references/api.md': '# API\n',
  });
  expect(await found(repository)).toEqual([
    'skills/a/SKILL.md warning references/lost.md',
    'skills/a/SKILL.md warning ${CLAUDE_SKILL_DIR}/run.py',
  ]);
  repository.commit({ 'skills/a/references': null });
  expect(await found(repository, 'HEAD^')).toEqual(['skills/a/SKILL.md error references/api.md']);
});

test('reports rule globs that match nothing', async () => {
  const repository = createRepository({
    'src/a.ts': '',
    '.cursor/rules/fine.mdc': '---\nglobs: *.ts,*.tsx, src/**/*.{js,jsx}\n---\n',
    '.cursor/rules/part.mdc': '---\nglobs: src/**, legacy/**\n---\n',
    '.cursor/rules/always.mdc': '---\nglobs: "*.go"\nalwaysApply: true\n---\n',
    '.github/instructions/py.instructions.md': '---\napplyTo: "**/*.py"\n---\n',
  });
  expect(await found(repository)).toEqual([
    '.cursor/rules/part.mdc warning legacy/**',
    '.github/instructions/py.instructions.md warning **/*.py',
  ]);
  repository.commit({ src: null, 'lib/a.ts': '' });
  expect(await found(repository, 'HEAD^')).toContain('.cursor/rules/part.mdc error src/**');
});

test('takes many rules for absent languages for a collection', async () => {
  const rules = ['go', 'kt', 'php', 'rb', 'rs'].map((name) => [
    `.cursor/rules/${name}.mdc`,
    `---\nglobs: *.${name}\n---\n`,
  ]);
  expect(await found(createRepository(Object.fromEntries(rules)))).toEqual([]);
});

test('reads hooks with a list of arguments, a script with no extension, and a failure that is swallowed', async () => {
  const settings = JSON.parse(hooks('python3 .claude/guard', 'sh tidy.sh || true', 'sh mine.sh || true', 'node'));
  settings.hooks.PostToolUse[0].hooks[3].args = ['${CLAUDE_PROJECT_DIR}/my hook.js', '--fast'];
  const repository = createRepository(
    { '.claude/settings.json': JSON.stringify(settings, null, 1), 'tidy.sh': ':\n' },
    { 'tidy.sh': null },
  );
  expect((await check(repository)).findings.map(({ target }) => target)).toEqual([
    '.claude/guard',
    'tidy.sh',
    '${CLAUDE_PROJECT_DIR}/my hook.js',
  ]);
});

test('knows the ways in which prose calls on an agent or a skill', async () => {
  const repository = createRepository(
    {
      '.claude/agents/db-expert.md': skill('db-expert'),
      '.claude/agents/planner.md': skill('planner'),
      '.claude/skills/web-shot/SKILL.md': skill('web-shot'),
      'AGENTS.md':
        'Delegate to `db-expert`.\n\nAsk @db-expert first.\n\nUse the planner agent.\n\nUse the planner skill.\n',
      'README.md': 'Try the `web-shot` skill.\n\nInstall `web-shot`.\n',
    },
    { '.claude': null },
  );
  expect((await check(repository, 'HEAD^')).findings.map(({ path, line }) => `${path}:${line}`)).toEqual([
    'AGENTS.md:1',
    'AGENTS.md:3',
    'AGENTS.md:5',
    'README.md:1',
  ]);
});

test('leaves alone a name that only changed its case, and the copy of a release', async () => {
  const repository = createRepository(
    {
      '.claude/skills/survey/SKILL.md': skill('survey'),
      '.claude/commands/ship.md': 'Ship.\n',
      'CLAUDE.md': 'Use the `survey` skill.\n',
      'releases/v1.2/CLAUDE.md': 'Run /ship.\n',
    },
    { '.claude': null, 'kit/skills/Survey/SKILL.md': skill('Survey') },
  );
  expect(await found(repository)).toEqual([]);
});

test("finds a skill's file in plain prose, and not in its output, its samples or the project's commands", async () => {
  const body = [
    'Start with references/intro.md, then [this](references/linked.md).',
    '- Good: `references/sales.md`',
    'Each has help: `python scripts/script_name.py --help`',
    '```sh\npython scripts/run.py > scripts/result.md\ncat scripts/result.md\n```',
    '```sh\npytest tests/\npython scripts/train.py\n```',
    '```sh\npython scripts/lost.py\n```',
  ].join('\n\n');
  const repository = createRepository({ 'skills/a/SKILL.md': skill('a', body), 'skills/a/scripts/run.py': 'pass\n' });
  expect(await found(repository)).toEqual([
    'skills/a/SKILL.md warning references/intro.md',
    'skills/a/SKILL.md warning scripts/lost.py',
  ]);
});

test('follows an import with no extension, if the file was here', async () => {
  const repository = createRepository(
    { 'CLAUDE.md': 'See @README and @Makefile.\n', README: 'Hi.\n' },
    { README: null },
  );
  expect(await found(repository)).toEqual(['CLAUDE.md warning @README']);
});
