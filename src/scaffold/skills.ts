import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parse } from 'yaml';

export interface Skill {
  readonly name: string;
  readonly description: string;
  /** The whole `SKILL.md`, and the part below its front matter. */
  readonly text: string;
  readonly body: string;
}

/** The skills that the package ships. */
export function readSkills(): Skill[] {
  const folder = join(dirname(createRequire(import.meta.url).resolve('docsteward/package.json')), 'skills');
  const folders = readdirSync(folder, { withFileTypes: true }).filter((item) => item.isDirectory());
  return folders.map(({ name }) => {
    const text = readFileSync(join(folder, name, 'SKILL.md'), 'utf8');
    const [, frontMatter = '', body = ''] = /^---\r?\n(.*?)\n---\s+(.*)$/s.exec(text) ?? [];
    return { name, description: parse(frontMatter).description, text, body };
  });
}
