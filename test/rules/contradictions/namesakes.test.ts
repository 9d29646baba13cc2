import { expect, it } from 'vitest';
import { createRepository } from '../../support/repository.js';
import { fenced } from '../claims/support.js';
import { warns } from './support.js';

const FLOURS = ['rye', 'spelt', 'wheat'];
const items = (names: string[]) => names.map((name) => `- \`${name}\`\n`).join('');
const filesIn = (folder: string, ending: string) =>
  Object.fromEntries(FLOURS.map((name) => [`${folder}/${name}${ending}`, `${folder} ${name}\n`]));
const drawn = (folder: string, ending: string) =>
  fenced('text', `${folder}/`, ...FLOURS.map((name) => `├── ${name}${ending}`));
const calls = (callee: string, names: string[]) => ({
  'mill.js': names.map((name) => `${callee}('${name}');\n`).join(''),
});
const union = (names: string[]) => ({ 'mill.ts': `export type Flour = '${names.join("' | '")}';\n` });
const NO_BAKE = 'export const cold = 1;\n';

it.each([
  [
    'a string that a constant merely held',
    ...["const BAKED = 'loaf_baked';\n", "if (event === 'loaf_baked') ring();\n"].map((code) => [
      { 'README.md': 'It logs `loaf_baked`.\n', 'oven.js': code },
      { 'oven.js': NO_BAKE },
    ]),
  ],
  [
    'a variable that a list merely held',
    ...["def keys():\n    return ['OVEN_HEAT']\n", "HEAT = 'OVEN_HEAT'\n"].map((code) => [
      { 'README.md': 'Set `OVEN_HEAT`.\n', 'oven.py': code },
      { 'oven.py': 'cold = 1\n' },
    ]),
  ],
  [
    'a key in an example that has nothing else of that file',
    ...['crust', 'currency'].map((other) => [
      {
        'README.md': fenced('yaml', 'idle_minutes: 30', `${other}: 1`),
        'oven.py': 'class Oven:\n    idle_minutes = 1\n    currency = 2\n',
      },
      { 'oven.py': 'class Oven:\n    currency = 2\n' },
    ]),
  ],
  [
    'a plain flag of a script that is gone',
    ...[null, "parser.add_argument('--heat')\n"].map((after) => [
      { 'README.md': 'Pass `--quiet`.\n', 'oven.py': "parser.add_argument('--quiet')\n" },
      { 'oven.py': after },
    ]),
  ],
  [
    "a name that is now its module's and its function's together",
    ...['oven.py', 'tools.py'].map((path) => [
      { 'README.md': 'Ask for `oven_get_heat`.\n', [path]: 'def oven_get_heat():\n    pass\n' },
      { [path]: 'def get_heat():\n    pass\n' },
    ]),
  ],
  [
    'a variable that leaves a list with many others',
    ...['', 'TRACE_KEY=\nTRACE_HOST=\n'].map((kept) => [
      { 'README.md': 'Set `TRACE_LEVEL`.\n', '.env.example': 'HEAT=1\nTRACE_LEVEL=\nTRACE_KEY=\nTRACE_HOST=\n' },
      { '.env.example': `HEAT=1\n${kept}` },
    ]),
  ],
  ...[
    ["a name in another skill's script", 'skills/mill/scripts/grind.js'],
    ['a name in a file of tests', 'oven-tests.js'],
    ['a name in a folder of tests', 'deploy/smoke-tests/oven.js'],
  ].map(([what, path]) => [
    what,
    ...[path, 'oven.js'].map((one) => [
      { 'README.md': 'Use `bakeLoaf()`.\n', [one]: 'export function bakeLoaf() {}\n' },
      { [one]: NO_BAKE },
    ]),
  ]),
  [
    'a function that a prompt has its reader write',
    ...['.claude/commands/bake.md', 'README.md'].map((path) => [
      {
        [path]: `Use \`bakeLoaf()\`.\n\n${fenced('js', 'function bakeLoaf() {}')}`,
        'oven.js': 'export function bakeLoaf() {}\n',
      },
      { 'oven.js': NO_BAKE },
    ]),
  ],
  [
    'a member that is now looked up by its name',
    ...['def __getattr__(name):\n    if name == "bake_loaf":\n        return old\n', '# No bake_loaf.\n'].map(
      (code) => [
        { 'README.md': 'Call `Oven.bake_loaf`.\n', 'oven.py': 'class Oven:\n    def bake_loaf(self):\n        pass\n' },
        { 'oven.py': `class Oven:\n    pass\n${code}` },
      ],
    ),
  ],
  [
    'a default that the environment may now overrule',
    ...['2', '3'].map((tries) => [
      { 'README.md': '`OVEN_TRIES` defaults to `2`.\n', 'oven.sh': 'OVEN_TRIES=2\n' },
      { 'oven.sh': `OVEN_TRIES=\${OVEN_TRIES:-${tries}}\n` },
    ]),
  ],
  ...['LIMITS["oven"]["tries"]', 'limits.get("tries")'].map((lookup) => [
    `a value that is now looked up as ${lookup}`,
    ...[lookup, 'limits.get("tries", 3)'].map((value) => [
      { 'README.md': '`OVEN_TRIES` defaults to `2`.\n', 'oven.py': 'OVEN_TRIES = 2\n' },
      { 'oven.py': `OVEN_TRIES = ${value}\n` },
    ]),
  ]),
  [
    "a line of the reader's manifest",
    ...['docs/faq.md', 'CONTRIBUTING.md'].map((path) => [
      {
        [path]: `In \`pyproject.toml\`:\n\n${fenced('toml', 'pytest = ">=8.0"')}`,
        'pyproject.toml': '[tool.deps]\npytest = ">=8.0"\n',
      },
      { 'pyproject.toml': '[tool.deps]\npytest = ">=9.0"\n' },
    ]),
  ],
  [
    'a respelled field of a type that has a base',
    ...['Oven(Settings)', 'Oven'].map((head) => [
      {
        'README.md': fenced('python', 'Oven(maxHeat=3, trays=2)'),
        'oven.py': `class ${head}:\n    maxHeat: int\n    trays: int\n`,
        'notes.py': '# maxHeat\n',
      },
      { 'oven.py': `class ${head}:\n    max_heat: int\n    trays: int\n` },
    ]),
  ],
  [
    'a parameter of a plain name that many files define',
    ...[['mill.py', 'tin.py'], []].map((others) => [
      {
        'README.md': 'It is `handler(dough: str, heat: int)`.\n',
        'oven.py': 'def handler(dough, heat):\n    pass\n',
        ...Object.fromEntries(others.map((path) => [path, 'def handler():\n    pass\n'])),
      },
      { 'oven.py': 'def handler(dough):\n    pass\n' },
    ]),
  ],
  [
    "a name in a skill's test input",
    ...['evals', 'references'].map((folder) => [
      { [`.claude/skills/bake/${folder}/rye.md`]: 'Use `bakeLoaf()`.\n', 'oven.js': 'export function bakeLoaf() {}\n' },
      { 'oven.js': NO_BAKE },
    ]),
  ],
  [
    'a program in a manifest that no longer parses',
    ...['[project.scripts]\nbake-loaf = "oven:main"\n'.repeat(2), '[project.scripts]\nbake = "oven:main"\n'].map(
      (after) => [
        {
          'README.md': fenced('sh', 'bake-loaf rye'),
          'pyproject.toml': '[project.scripts]\nbake-loaf = "oven:main"\n',
        },
        { 'pyproject.toml': after },
      ],
    ),
  ],
  [
    "another package's version, in a sentence that gives ours too",
    ...['The mill requires Zod 3, and we use v4.', 'We use Zod 3.'].map((text) => [
      { 'package.json': '{ "dependencies": { "zod": "^4.0.0" } }' },
      { 'README.md': `${text}\n` },
    ]),
  ],
  [
    'a deprecated name in a doc for contributors',
    ...['CLAUDE.md', 'README.md'].map((path) => [
      { [path]: 'There is `bakeLoaf()`.\n', 'oven.js': 'export function bakeLoaf() {}\n' },
      { 'oven.js': '/** @deprecated */\nexport function bakeLoaf() {}\n' },
    ]),
  ],
  ...[
    ['a stray copy of a file that the code makes', 'bake_plan.json', 'bake_plan.json', "'bake_plan.json'"],
    ["a tool's own folder that the code still makes", '.oven-state', '.oven-state/log.txt', "'.oven-state'"],
    [
      'a data file that the code still writes',
      'state/heat.example.toml',
      'state/heat.example.toml',
      "'heat.example.toml'",
    ],
  ].map(([what, written, path, string]) => [
    what,
    ...[string, "'other'"].map((name) => [
      {
        'CLAUDE.md': `Look in \`${written}${path === written ? '' : '/'}\`.\n`,
        [path]: '1\n',
        'oven.js': `make(${name});\n`,
      },
      { [path]: null },
    ]),
  ]),
  [
    'a file whose name starts with the sign of an import',
    ...['touch @bake_list.md\n', 'true\n'].map((code) => [
      { 'setup.sh': code },
      { 'CLAUDE.md': 'Tick @bake_list.md off.\n' },
    ]),
  ],
  [
    'a server that the doc has its reader add',
    ...['"mill": {', '"oven": {'].map((entry) => [
      {
        'CLAUDE.md': `${fenced('json', entry, '}')}\n\nCall mcp__mill__grind.\n`,
        '.mcp.json': '{ "mcpServers": { "mill": { "command": "mill" } } }',
      },
      { '.mcp.json': '{ "mcpServers": {} }' },
    ]),
  ],
  [
    "a page that the site's build now writes",
    ...['docs/tins.md\n', 'other.md\n'].map((ignored) => [
      {
        'README.md': '[Tins](https://example.com/tins/)\n',
        'mkdocs.yml': 'site_url: https://example.com',
        'docs/index.md': '',
        'docs/tins.md': '',
      },
      { 'docs/tins.md': null, '.gitignore': ignored },
    ]),
  ],
  [
    "a fragment alone in a link of Cursor's",
    ...['mdc:#tins', 'mdc:README.md#tins'].map((url) => [
      { 'README.md': '# Bread\n' },
      { '.cursor/rules/oven.mdc': `[Tins](${url})\n\n## Tins\n` },
    ]),
  ],
  [
    'a tree of another folder with the same entries',
    ...['probes', 'mills'].map((grown) => [
      { 'README.md': drawn('mills', '.js'), ...filesIn('mills', '.js'), ...filesIn('probes', '.js') },
      { [`${grown}/oat.js`]: '1\n' },
    ]),
  ],
  ...[
    ['a new folder of data alone', 'mills/stock/count.json'],
    ['a new folder that repeats those beside it', 'mills/de/rye/a.js'],
  ].map(([what, path]) => [
    what,
    ...[path, 'mills/oat/a.js'].map((one) => [
      { 'README.md': drawn('mills', '/'), ...filesIn('mills', '/a.js') },
      { [one]: '1\n' },
    ]),
  ]),
  [
    'a choice of guides outside their index',
    ...['docs/start.md', 'docs/index.md'].map((path) => [
      { [path]: FLOURS.map((name) => `- [${name}](mills/${name}.md)\n`).join(''), ...filesIn('docs/mills', '.md') },
      { 'docs/mills/oat.md': '# Oat\n' },
    ]),
  ],
  [
    'the strings that any function is given',
    ...['isInStock', 'registerFlour'].map((callee) => [
      { 'README.md': items(FLOURS), ...calls(callee, FLOURS) },
      calls(callee, [...FLOURS, 'oat']),
    ]),
  ],
  ...[
    ['lists that share some usual entries', `${items(FLOURS)}\nAnd:\n\n${items(FLOURS)}`],
    ['a list below an item that calls it a selection', `- Key flours:\n${items(FLOURS).replaceAll('- ', '  - ')}`],
    ['a member that the doc treats apart', `${items(FLOURS)}\nThere is also \`oat\`.\n`],
  ].map(([what, text]) => [
    what,
    ...[text, items(FLOURS)].map((one) => [{ 'README.md': one, ...union(FLOURS) }, union([...FLOURS, 'oat'])]),
  ]),
  [
    'a list that the change itself writes',
    [
      { 'README.md': '# Mill\n', ...union(FLOURS) },
      { 'README.md': items(FLOURS), ...union([...FLOURS, 'oat']) },
    ],
    [
      { 'README.md': items(FLOURS), ...union(FLOURS) },
      { 'README.md': `# Mill\n\n${items(FLOURS)}`, ...union([...FLOURS, 'oat']) },
    ],
  ],
  [
    'a renamed section that the contents never had',
    ...['## 4. Credits\n', ''].map((last) => {
      const text = `${FLOURS.map((name) => `- [${name}](#${name})\n`).join('')}\n${FLOURS.map((name) => `## ${name}\n\n`).join('')}`;
      return [{ 'README.md': `${text}${last}` }, { 'README.md': `${text}## 5. Credits\n` }];
    }),
  ],
])('spares %s, and not its look-alike', async (_, spared, reported) => {
  expect([await warns(...spared), await warns(...reported)]).toEqual([false, true]);
});

it('tells a list once that mirrors both an enum and a folder', async () => {
  const links = FLOURS.map((name) => `- [${name}](mills/${name}.js)\n`).join('');
  const repository = createRepository(
    { 'README.md': links, ...union(FLOURS), ...filesIn('mills', '.js') },
    { ...union([...FLOURS, 'oat']), 'mills/oat.js': '1\n' },
  );
  expect((await repository.check({ base: 'HEAD^' })).findings).toHaveLength(1);
});
