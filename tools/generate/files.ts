import { readFileSync } from 'node:fs';
import { type Blocks, toMarkdown } from '../../src/report/markdown/blocks.js';
import { configKeysTable } from './config-keys.js';
import { configJsonSchema } from './config-schema.js';
import { ruleReference } from './rule-reference.js';

const START = '<!-- From here on, `npm run generate` writes this page. -->';

/** By path, the text that each generated file should have. */
export function generatedFiles(): Record<string, string> {
  const schema = configJsonSchema();
  return {
    'docsteward.schema.json': `${JSON.stringify(schema, null, 2)}\n`,
    'docs/config.md': withGeneratedEnd('docs/config.md', configKeysTable(schema)),
    'docs/rules.md': withGeneratedEnd('docs/rules.md', ruleReference()),
  };
}

function withGeneratedEnd(path: string, blocks: Blocks): string {
  const [opening, rest] = readFileSync(path, 'utf8').split(START);
  if (rest === undefined) throw new Error(`${path} lacks the line ${START}`);
  return `${opening}${START}\n\n${toMarkdown(blocks)}`;
}
