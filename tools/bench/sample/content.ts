import { posix } from 'node:path';
import { capitalize, type Random, times } from './random.js';

export interface Source {
  path: string;
  readonly names: string[];
  revision: number;
}

export interface Page {
  path: string;
  readonly headings: readonly string[];
  text: string;
}

/** What a page may refer to. */
export interface Neighbours {
  readonly pages: readonly Page[];
  readonly sources: readonly Source[];
}

export const SCRIPTS: readonly string[] = ['build', 'test', 'lint', 'release'];

export function sourceText({ names, revision }: Source): string {
  const functions = names.map((name, index) => {
    const limit = index === 0 ? revision : index;
    return `export function ${name}(items: string[]): string[] {\n  return items.slice(${limit});\n}\n`;
  });
  return functions.join('\n');
}

export function linkTo(from: string, to: string): string {
  return posix.relative(`/${posix.dirname(from)}`, `/${to}`);
}

export function pageText(random: Random, page: Page, near: Neighbours): string {
  const [title, ...headings] = page.headings;
  const sources = random.oneIn(3) ? `sources: [${random.pick(near.sources).path}]\n` : '';
  const frontMatter = random.oneIn(3) ? `---\ntitle: ${title}\ntags: [${random.noun()}]\n${sources}---\n\n` : '';
  const sections = headings.map((heading) => {
    const blocks = times(2 + random.below(3), () => block(random, page, near));
    return `## ${heading}\n\n${blocks.join('\n')}`;
  });
  return `${frontMatter}# ${title}\n\n${sections.join('\n')}`;
}

export function block(random: Random, page: Page, near: Neighbours): string {
  const kind = random.below(12);
  if (kind === 0) return `\`\`\`sh\nnpm run ${random.pick(SCRIPTS)}\n\`\`\`\n`;
  if (kind === 1) return times(4, () => `- ${random.sentence()}\n`).join('');
  if (kind === 2) {
    const rows = times(4, () => `| ${random.noun()} | ${random.sentence()} |\n`);
    return `| Part | Job |\n| --- | --- |\n${rows.join('')}`;
  }
  return `${times(3 + random.below(4), () => random.sentence()).join(' ')}\n${reference(random, page, near)}\n`;
}

function reference(random: Random, { path }: Page, near: Neighbours): string {
  const other = random.pick(near.pages);
  const source = random.pick(near.sources);
  const anchor = random.pick(other.headings).toLowerCase().replaceAll(' ', '-');
  return random.pick([
    `See [${other.headings[0]}](${linkTo(path, other.path)}).`,
    `More is in [this section](${linkTo(path, other.path)}#${anchor}).`,
    `Read [the code](${linkTo(path, source.path)}).`,
    `\`${random.pick(source.names)}()\` in \`${source.path}\` does this.`,
    `The [standard](https://example.com/${random.noun()}) has the details.`,
    `**${capitalize(random.noun())}** settings are *optional*.`,
  ]);
}
