import type { Project } from '../engine/project.js';
import { fieldText } from '../facts/front-matter/fields.js';
import { isWithin, nameOf, withoutExtension } from '../util/paths.js';
import { type Addition, newFile } from './additions.js';
import { DOCS_FOLDER, FIRST_PAGES, INDEX_PATH } from './first-docs.js';
import { withDefault } from './json-edits.js';
import type { PackageFacts } from './package-facts.js';

const VITEPRESS_VERSIONS = '^1.6.4';
const SITE_FOLDER = `${DOCS_FOLDER}/.vitepress`;

/** The config, the scripts and the ignore lines of a site over the docs folder. */
export function vitePressSite(project: Project, facts: PackageFacts, addsFirstPages: boolean): Addition[] {
  const { tree, snapshot } = project;
  const config = tree.filesUnder(SITE_FOLDER).find(({ path }) => /\.vitepress\/config(\/index)?\.m?[jt]s$/.test(path));
  const ignored = ['node_modules/', `${SITE_FOLDER}/cache/`, `${SITE_FOLDER}/dist/`].filter(
    (line) => !snapshot.isGitIgnored(line),
  );
  return [
    newFile(config?.path ?? `${SITE_FOLDER}/config.mts`, configFor(facts, sidebarOf(project, addsFirstPages))),
    { path: 'package.json', apply: (text) => withScripts(text ?? '{\n  "private": true\n}\n', facts) },
    { path: '.gitignore', apply: (text) => withLines(text ?? '', ignored) },
  ];
}

/** Each page's title, by its route. */
function sidebarOf({ docs }: Project, addsFirstPages: boolean): Map<string, string> {
  const pages = docs.filter(
    ({ path, standing }) =>
      isWithin(path, DOCS_FOLDER) && path.endsWith('.md') && path !== INDEX_PATH && standing === 'living',
  );
  return new Map([
    ...(addsFirstPages ? FIRST_PAGES : []).map(({ name, title }) => [`/${name}`, title] as const),
    ...pages.map(({ path, facts }) => {
      const route = withoutExtension(path).slice(DOCS_FOLDER.length);
      return [route, fieldText(facts, 'title') ?? facts.headings[0]?.text ?? nameOf(route)] as const;
    }),
  ]);
}

function configFor({ name }: PackageFacts, sidebar: ReadonlyMap<string, string>): string {
  // The theme takes titles as HTML.
  const title = (text: string): string => JSON.stringify(text.replaceAll('<', '&lt;'));
  const items = [...sidebar].map(([link, text]) => `      { text: ${title(text)}, link: ${JSON.stringify(link)} },\n`);
  return `import { defineConfig } from "vitepress";

export default defineConfig({
  title: ${title(name)},
  themeConfig: {
    search: { provider: "local" },
    sidebar: [
${items.join('')}    ],
  },
});
`;
}

function withScripts(manifest: string, { hasVitePress }: PackageFacts): string {
  let text = manifest;
  for (const command of ['dev', 'build'])
    text = withDefault(text, ['scripts', `docs:${command}`], `vitepress ${command} ${DOCS_FOLDER}`);
  return hasVitePress ? text : withDefault(text, ['devDependencies', 'vitepress'], VITEPRESS_VERSIONS);
}

function withLines(text: string, lines: readonly string[]): string {
  const fresh = lines.filter((line) => !text.split('\n').includes(line));
  return fresh.length === 0 ? text : `${text.replace(/(?<=[^\n])$/, '\n')}${fresh.join('\n')}\n`;
}
