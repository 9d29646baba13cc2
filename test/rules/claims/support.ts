import { createRepository, type Files } from '../../support/repository.js';

/** A file's text that resembles no other, so that git pairs only the renames that a test means. */
export const body = (name: string) =>
  Array.from({ length: 6 }, (_, line) => `// ${name} ${line} ${name.repeat(line + 1)}\n`).join('');

export const sources = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, body(path)]));

export const removing = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, null]));

export const moving = (from: string, to: string, origin = from): Files => ({ [from]: null, [to]: body(origin) });

export const fenced = (language: string, ...lines: string[]) => `\`\`\`${language}\n${lines.join('\n')}\n\`\`\``;

export const json = (value: unknown) => `${JSON.stringify(value, undefined, 2)}\n`;

/** Puts each text in a doc of its own, and gives those with a finding: for the change, and for the tree after it. */
export async function reportedAmong(rule, texts: string[], before: Files, after: Files, folder = 'notes/') {
  const docs = Object.fromEntries(texts.map((text, index) => [`${folder}doc${index}.md`, `${text}\n`]));
  const repository = createRepository({ ...before, ...docs }, after);
  const reported = async (options) => {
    const { findings } = await repository.check({ only: [rule], ...options });
    return texts.filter((_, index) => findings.some(({ path }) => path === `${folder}doc${index}.md`));
  };
  return { change: await reported({ base: 'HEAD^' }), tree: await reported({}) };
}

export const inBoth = (texts: string[]) => ({ change: texts, tree: texts });
