import type { Tree } from '../repo/tree.js';
import { type Addition, newFile } from './additions.js';
import { drawTree } from './file-map.js';
import type { PackageFacts } from './package-facts.js';

export const DOCS_FOLDER = 'docs';
export const INDEX_PATH: string = `${DOCS_FOLDER}/index.md`;

export const FIRST_PAGES = [
  {
    name: 'product',
    title: 'Product',
    holds: 'What this is, who it is for, and what it leaves out',
    when: 'A feature is added or removed, or the audience changes',
  },
  {
    name: 'roadmap',
    title: 'Roadmap',
    holds: 'The work for now, next and later, and what is deferred',
    when: 'Work starts, ships or is put off',
  },
  { name: 'file-map', title: 'File map', holds: 'Where things are', when: 'A folder is added, moved or removed' },
] as const;

type FirstPage = (typeof FIRST_PAGES)[number];

const AGENT_FILES = ['AGENTS.md', 'CLAUDE.md', '.claude/CLAUDE.md', 'GEMINI.md', '.github/copilot-instructions.md'];

const ROADMAP = `## Now

What is being built.

## Next

What follows it, in order.

## Later

What is wanted, and has no place in the order yet.

## Deferred

What was put off, each with its reason.
`;

/** An index, three pages, and the table in the agent file that says when to update each. */
export function firstDocs(tree: Tree, { name, description }: PackageFacts, isForClaude: boolean): Addition[] {
  const paths = [...tree.entries.map(({ path }) => path), INDEX_PATH, ...FIRST_PAGES.map(pathOf)];
  const summary = description ? asText(description) : 'Say in a sentence or two what it does.';
  const bodies = {
    product: `## What it is\n\n${summary}\n\n## Who it is for\n\nName its users, and the job that it does for them.\n\n## What it leaves out\n\nList what it does not try to do, and why.\n`,
    roadmap: ROADMAP,
    'file-map': `The top two levels of the repository.\n\n\`\`\`text\n.\n${drawTree(paths).join('\n')}\n\`\`\`\n`,
  };
  const rows = FIRST_PAGES.map((page) => `| [${page.title}](${page.name}.md) | ${page.holds} |\n`);
  const agentFile =
    AGENT_FILES.find((path) => tree.get(path)) ?? (isForClaude || tree.has('.claude') ? 'CLAUDE.md' : 'AGENTS.md');
  return [
    newFile(INDEX_PATH, `# ${asText(name)}\n\n| Page | Holds |\n|---|---|\n${rows.join('')}`),
    ...FIRST_PAGES.map((page) => newFile(pathOf(page), `# ${page.title}\n\n${bodies[page.name]}`)),
    { path: agentFile, apply: (text) => withUpdateTable(text, agentFile.includes('/') ? '../' : '') },
  ];
}

function pathOf({ name }: FirstPage): string {
  return `${DOCS_FOLDER}/${name}.md`;
}

function withUpdateTable(text: string | undefined, wayToRoot: string): string {
  if (text && /\|[ \t*]*update when[ \t*]*\|/i.test(text)) return text;
  const row = (path: string, when: string): string => `| [${path}](${wayToRoot}${path}) | ${when} |\n`;
  const rows = [
    row(INDEX_PATH, 'A doc is added, renamed or removed'),
    ...FIRST_PAGES.map((page) => row(pathOf(page), page.when)),
  ];
  const start = text?.trim() ? text.replace(/\n?$/, '\n') : '# Instructions for coding agents\n';
  return `${start}\n## Docs\n\nChange a doc in the same commit as what it describes.\n\n| Doc | Update when |\n|---|---|\n${rows.join('')}`;
}

/** Two opening braces are parted, since Vue would run what follows them, escaped or not. */
function asText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*[\]<>&#|~]|^[-+_=]|(?<=\{)\{/g, (mark) => (mark === '{' ? ' {' : `&#${mark.charCodeAt(0)};`));
}
