import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** `null` deletes a file. */
type Files = Record<string, string | null>;
/** The commits of a repository that has `count` of some thing, each of which could be held against all the others. */
type Shape = (count: number) => Files[];

const lines = (count: number, line: (index: number) => string): string =>
  `${Array.from({ length: count }, (_, index) => line(index)).join('\n')}\n`;
const files = (count: number, file: (index: number) => [string, string | null]): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));
const scripts = (count: number): string => JSON.stringify({ scripts: files(count, (at) => [`t${at}`, 'true']) });

export const SHAPES: Record<string, Shape> = {
  'claims in one section': (count) => [
    {
      'README.md': `# Calls\n\n${lines(count, (at) => `Call \`doThing${at}()\` in \`src/x${at}.js\` with \`npm run t${at}\`.`)}`,
      'package.json': scripts(count),
      ...files(count, (at) => [`src/x${at}.js`, `export function doThing${at}() {}\n`]),
    },
    { 'package.json': scripts(count / 2), ...files(count / 2, (at) => [`src/x${at + count / 2}.js`, null]) },
  ],
  'links that miss a heading': (count) => [
    { 'README.md': lines(count, (at) => `## Heading number ${at}\n\n[See](#heading-numbr-${at})\n`) },
    { 'other.txt': '' },
  ],
  'renamed headings': (count) =>
    ['Heading', 'Chapter'].map((word) => ({
      'README.md': lines(count, (at) => `## ${word} ${at}\n\nText ${at}. [See](#heading-${at})\n`),
    })),
  'links to moved docs': (count) => [
    {
      'README.md': lines(count, (at) => `- [Page](docs/page-${at}.md)`),
      ...files(count, (at) => [`docs/page-${at}.md`, `# Page ${at}\n`]),
    },
    {
      ...files(count, (at) => [`docs/page-${at}.md`, null]),
      ...files(count, (at) => [`guide/page-${at}.md`, `# Page ${at}\n`]),
    },
  ],
  'stated values that changed': (count) =>
    [30, 60].map((value) => ({
      'README.md': `# Limits\n\n${lines(count, (at) => `- \`LIMIT_${at}\` defaults to \`30\`.`)}`,
      'src/limits.py': lines(count, (at) => `LIMIT_${at} = ${value}`),
    })),
  'disable comments': (count) => [
    { 'README.md': lines(count, (at) => `<!-- docsteward-disable-next-line -->\n[Gone](gone-${at}.md)\n`) },
    { 'other.txt': '' },
  ],
  'reStructuredText labels': (count) =>
    ['old', 'new'].map((word) => ({
      'docs/conf.py': '',
      'docs/index.rst': lines(count, (at) => `.. _${word}-${at}:\n\nPart ${at}\n==========\n\n:ref:\`old-${at}\`\n`),
    })),
  'AsciiDoc ids': (count) =>
    ['old', 'new'].map((word) => ({
      'README.adoc': `= Book\n\n${lines(count, (at) => `[#${word}-${at}]\n== Part ${at}\n\n<<old-${at}>>\n`)}`,
    })),
  'skills that name each other': (count) => [
    files(count, (at) => [
      `.claude/skills/step-${at}/SKILL.md`,
      `---\nname: step-${at}\ndescription: Step ${at}.\n---\nThen use the \`/stepp-${at + 1}\` skill.\n`,
    ]),
    { 'other.txt': '' },
  ],
};

export function writeShape(folder: string, commits: readonly Files[]): void {
  const identity = ['-c', 'user.name=Benchmark', '-c', 'user.email=benchmark@example.com'];
  const git = (args: string[], input?: string): Buffer =>
    execFileSync('git', ['-C', folder, ...identity, ...args], { input });
  mkdirSync(folder, { recursive: true });
  git(['init', '--quiet']);
  for (const commit of commits) {
    const removed = Object.keys(commit).filter((path) => commit[path] === null);
    if (removed.length > 0) git(['rm', '--quiet', '--pathspec-from-file=-'], removed.join('\n'));
    for (const [path, text] of Object.entries(commit)) {
      if (text === null) continue;
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    git(['add', '--all']);
    git(['commit', '--quiet', '--message', 'Change the files']);
  }
}
