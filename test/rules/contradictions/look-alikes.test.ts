import { expect, it } from 'vitest';
import { warns } from './support.js';

const java = (name: string, ...methods: string[]) =>
  `public class ${name} {\n${methods.map((one) => `  public static void ${one} {}\n`).join('')}}\n`;
const python = (head: string, ...methods: string[]) =>
  `class ${head}:\n${methods.map((one) => `    def ${one}(self):\n        pass\n`).join('')}`;
const go = (note: string) => `package oven\n\n${note}func PreheatOven() {}\n`;
const releases = (word: string) => [5, 4, 3, 2, 1].map((at) => `## ${word}${at}\n\nUse \`bakeLoaf()\`.\n`).join('\n');
const BAKE = { 'oven.js': 'export function bakeLoaf() {}\n' };
const NO_BAKE = { 'oven.js': 'export const cold = 1;\n' };

const KILN = { 'README.md': 'Call `Kiln.fire`.\n', 'kiln.py': python('Kiln', 'fire', 'cool') };
const SIGN = { 'README.md': 'Call `Kiln.fire()`.\n', 'src/main/java/Kiln.java': java('Kiln', 'fire()', 'cool()') };
const GLAZE = {
  'README.md': 'Call `glazePot(pot, colour)`.\n',
  'Kiln.java': java('Kiln', 'glazePot(int pot, int colour)'),
};
const CHAPTERS = ['clay', 'wheel', 'glaze'];
const SCRIPT = { 'run.sh': 'export OVEN_HEAT=3\necho "$OVEN_HEAT"\n' };

it.each([
  [
    'a member that now comes from a base class',
    [KILN, { 'kiln.py': python('Kiln(pottery.Kiln)', 'cool') }],
    [KILN, { 'kiln.py': python('Kiln', 'cool') }],
  ],
  [
    'the same in a class that also moved',
    [KILN, { 'kiln.py': '\n', 'hot.py': python('Kiln(pottery.Kiln)', 'cool') }],
    [KILN, { 'kiln.py': '\n', 'hot.py': python('Kiln', 'cool') }],
  ],
  [
    'a class that moved to a package named like a sample',
    [SIGN, { 'src/main/java/Kiln.java': '\n', 'src/main/java/template/Kiln.java': java('Kiln', 'fire()') }],
    [SIGN, { 'src/main/java/Kiln.java': '\n', 'src/main/java/template/Kiln.java': java('Kiln', 'cool()') }],
  ],
  [
    'a parameter that no caller names',
    [GLAZE, { 'Kiln.java': java('Kiln', 'glazePot(int pot, int shade)') }],
    [GLAZE, { 'Kiln.java': java('Kiln', 'glazePot(int pot)') }],
  ],
  [
    'a page that is about the deprecated thing',
    ...['Preheating (deprecated)', 'Preheating'].map((title) => [
      { 'oven.md': `---\ntitle: ${title}\n---\n${'\nText.\n'.repeat(9)}\nCall \`PreheatOven\`.\n`, 'oven.go': go('') },
      { 'oven.go': go('// Deprecated: use Heat.\n') },
    ]),
  ],
  [
    'a deprecated thing that the project still uses everywhere',
    ...[12, 1].map((count) => [
      {
        'README.md': 'Call `PreheatOven`.\n',
        'oven.go': go(''),
        ...Object.fromEntries([...Array(count).keys()].map((at) => [`u${at}.go`, `func u${at}() { PreheatOven() }\n`])),
      },
      { 'oven.go': go('// Deprecated: use Heat.\n') },
    ]),
  ],
  [
    'a version that only a wildcard allowed',
    ...['*', '^2.0.0'].map((range) => [
      { 'docs/tags.md': 'We build on `glaze@2.1.0`.\n', 'package.json': `{ "dependencies": { "glaze": "${range}" } }` },
      { 'package.json': '{ "dependencies": { "glaze": "3.0.0" } }' },
    ]),
  ],
  [
    'a new folder that is unlike those of a list',
    ...['book/scraps/notes.txt', 'book/fire/README.md'].map((path) => [
      {
        'README.md': CHAPTERS.map((name) => `- [${name}](book/${name}/README.md)\n`).join(''),
        ...Object.fromEntries(CHAPTERS.map((name) => [`book/${name}/README.md`, `# ${name}\n`])),
      },
      { [path]: '# New\n' },
    ]),
  ],
  [
    'a variable that the doc sets and reads itself',
    ...['Set `OVEN_HEAT=3`, then run `bake "$OVEN_HEAT"`.\n', 'Set `OVEN_HEAT=3`.\n'].map((text) => [
      { 'README.md': text, ...SCRIPT },
      { 'run.sh': 'echo cold\n' },
    ]),
  ],
  [
    'a method on its own that now comes from a base class',
    ...['Kiln(pottery.Kiln)', 'Kiln'].map((head) => [
      { 'README.md': 'Call `fire_pots()`.\n', 'kiln.py': python('Kiln', 'fire_pots', 'cool') },
      { 'kiln.py': python(head, 'cool') },
    ]),
  ],
  [
    'a name that an example assigns itself',
    ...['bakeLoaf = oven.open()\n', ''].map((line) => [
      { 'README.md': `\`\`\`py\n${line}bakeLoaf()\n\`\`\`\n`, ...BAKE },
      NO_BAKE,
    ]),
  ],
  [
    'a name that only a demo defined',
    ...['oven-demo/oven.js', 'oven/oven.js'].map((path) => [
      { 'README.md': 'Use `bakeLoaf()`.\n', [path]: BAKE['oven.js'] },
      { [path]: '\n' },
    ]),
  ],
  [
    'a value in a comment',
    ...['<!--\n`OVEN_PORT` defaults to `8100`.\n-->\n', '`OVEN_PORT` defaults to `8100`.\n'].map((text) => [
      { 'README.md': text, 'oven.py': 'OVEN_PORT = 8100\n' },
      { 'oven.py': 'OVEN_PORT = 8200\n' },
    ]),
  ],
  [
    'a route that is now declared in a way that cannot be read',
    ...['serve({ at: "/api/ovens/heat" });\n', '\n'].map((text) => [
      { 'README.md': 'Call `POST /api/ovens/heat`.\n', 'app.js': 'app.post("/api/ovens/heat", heat);\n' },
      { 'app.js': text },
    ]),
  ],
  [
    'a deprecated name that the doc strikes through',
    ...['~~`PreheatOven`~~', '`PreheatOven`'].map((name) => [
      { 'README.md': `Call ${name}.\n`, 'oven.go': go('') },
      { 'oven.go': go('// Deprecated: use Heat.\n') },
    ]),
  ],
  [
    'a data file that the code still writes',
    ...['save("state/oven-log.json");\n', '\n'].map((text) => [
      { 'CONTRIBUTING.md': 'Look into `state/oven-log.json`.\n', 'state/oven-log.json': '{}\n', 'app.js': text },
      { 'state/oven-log.json': null },
    ]),
  ],
  [
    'a note that gives the day it was written',
    ...['**Date:** 2025-03-04', 'About ovens.'].map((line) => [
      { 'docs/oven.md': `# Oven\n\n${line}\n\nUse \`bakeLoaf()\`.\n`, ...BAKE },
      NO_BAKE,
    ]),
  ],
  [
    'a parameter that JavaScript passes by position',
    ...[
      ['pot, colour', 'pot, shade'],
      ['{ pot, colour }', '{ pot, shade }'],
    ].map(([was, is]) => [
      { 'README.md': `Call \`glazePot(${was})\`.\n`, 'kiln.js': `export function glazePot(${was}) {}\n` },
      { 'kiln.js': `export function glazePot(${is}) {}\n` },
    ]),
  ],
  [
    'members that moved to a base interface',
    ...[' extends Heat', ''].map((base) => [
      {
        'README.md': '```ts\ninterface KilnOptions {\n  heat: number;\n  hours: number;\n}\n```\n',
        'kiln.ts': 'export interface KilnOptions {\n  heat: number;\n  hours: number;\n}\n',
      },
      { 'kiln.ts': `export interface KilnOptions${base} {\n  hours: number;\n}\n` },
    ]),
  ],
  [
    'a tree that is an example',
    ...['For example:', 'The layout:'].map((lead) => [
      {
        'docs/layout.md': `${lead}\n\n\`\`\`\n.\n└── shelves\n    ├── top.txt\n    └── low-shelf.md\n\`\`\`\n`,
        'shelves/top.txt': '1\n',
        'shelves/low-shelf.md': '2\n',
      },
      { 'shelves/low-shelf.md': null },
    ]),
  ],
  [
    'a note that tracks tasks',
    ...['x', ' '].map((mark) => [
      { 'docs/oven.md': `Use \`bakeLoaf()\`.\n\n${`- [${mark}] Knead\n- [ ] Bake\n`.repeat(5)}`, ...BAKE },
      NO_BAKE,
    ]),
  ],
  [
    'a parameter that is still taken by an alias',
    ...['Field(alias="colour")', 'None'].map((value) => [
      {
        'README.md': 'Call `glaze_pot(pot, colour="red")`.\n',
        'kiln.py': 'def glaze_pot(pot, colour=None):\n    pass\n',
      },
      { 'kiln.py': `def glaze_pot(pot, shade=${value}):\n    pass\n` },
    ]),
  ],
  [
    'a build of a Dockerfile that the doc prints',
    ...['```\nFROM node:22\n```\n\n', ''].map((block) => [
      { 'README.md': `${block}\`\`\`sh\ndocker build -t oven .\n\`\`\`\n`, Dockerfile: 'FROM node:22\n' },
      { Dockerfile: null },
    ]),
  ],
  [
    'a script that the command downloads',
    ...['curl -fsS https://example.com/i -o set-up.sh && ', ''].map((start) => [
      { 'README.md': `\`\`\`sh\n${start}bash set-up.sh\n\`\`\`\n`, 'set-up.sh': 'echo\n' },
      { 'set-up.sh': null },
    ]),
  ],
  [
    'a flag that was passed to another program',
    ...['pager.args(vec!["--raw-chars"]);', 'parser.flag("--raw-chars");'].map((line) => [
      { 'README.md': 'Pass `--raw-chars`.\n', 'main.rs': `fn main() { ${line} }\n` },
      { 'main.rs': 'fn main() {}\n' },
    ]),
  ],
  [
    "a file name that only a test's data had",
    ...['evals/case/oven-notes.md', 'notes/oven-notes.md'].map((path) => [
      { 'AGENTS.md': 'Read `oven-notes.md` first.\n', [path]: '# Notes\n' },
      { [path]: null },
    ]),
  ],
  [
    "a name in a skill's sample output",
    ...['assets', 'references'].map((folder) => [
      {
        'bake/SKILL.md': '---\nname: bake\ndescription: Bakes\n---\n',
        [`bake/${folder}/a.md`]: 'Use `bakeLoaf()`.\n',
        ...BAKE,
      },
      NO_BAKE,
    ]),
  ],
  [
    'a name that only a bundle had',
    ...['var __defProp = Object.defineProperty;\n', ''].map((start) => [
      { 'README.md': 'Use `bakeLoaf()`.\n', 'oven.js': start + BAKE['oven.js'] },
      NO_BAKE,
    ]),
  ],
  [
    'a relative path to a page that lay far away',
    ...['./steps/first-step.md', 'steps/first-step.md'].map((path) => [
      { 'tools/AGENTS.md': `Write \`${path}\`.\n`, 'oven/steps/first-step.md': '# One\n' },
      { 'oven/steps/first-step.md': null },
    ]),
  ],
  [
    'a translation of a page that a list has',
    ...['docs/clay.de.md', 'docs/fire.md'].map((path) => [
      {
        'docs/index.md': CHAPTERS.map((name) => `- [${name}](${name}.md)\n`).join(''),
        ...Object.fromEntries(CHAPTERS.map((name) => [`docs/${name}.md`, `# ${name}\n`])),
      },
      { [path]: '# New\n' },
    ]),
  ],
  [
    'a minimum that `engines` keeps beside a newer pin',
    ...['>=8', '>=10'].map((range) => [
      {
        'README.md': 'Requires pnpm 8 or later.\n',
        'package.json': '{\n"engines": { "pnpm": ">=8" },\n"version": "1.0.0"\n}',
      },
      { 'package.json': `{\n"engines": { "node": ">=22", "pnpm": "${range}" },\n"packageManager": "pnpm@10.2.0"\n}` },
    ]),
  ],
  [
    "the versions that a guide's sample was built with",
    ...['This sample uses:', 'We use:'].map((lead) => [
      { 'docs/tags.md': `${lead}\n\n- \`glaze@2.1.0\`\n`, 'package.json': '{ "dependencies": { "glaze": "^2.0.0" } }' },
      { 'package.json': '{ "dependencies": { "glaze": "^3.0.0" } }' },
    ]),
  ],
  [
    'a path that a template names outside itself',
    ...['templates/commands/bake.md', 'notes/commands/bake.md'].map((path) => [
      { [path]: 'Read `memory/house-rules.md`.\n', 'memory/house-rules.md': '# Rules\n' },
      { 'memory/house-rules.md': null },
    ]),
  ],
  [
    'a doc that goes release by release',
    ...['New in 2.', '1.'].map((word) => [{ 'docs/oven.md': `# Oven\n\n${releases(word)}`, ...BAKE }, NO_BAKE]),
  ],
  ...[
    ['a doc for one release', 'docs/moving-to-2.0.md'],
    ["a doc in a folder for one day's work", 'docs/2026-01-05-triage/oven.md'],
    ['one of a numbered series', 'oeps/oep-007.md'],
  ].map(([what, path]) => [
    what,
    ...[path, 'docs/oven.md'].map((one) => [{ [one]: 'Use `bakeLoaf()`.\n', ...BAKE }, NO_BAKE]),
  ]),
])('spares %s, and not its look-alike', async (_, spared, reported) => {
  expect([await warns(...spared), await warns(...reported)]).toEqual([false, true]);
});
