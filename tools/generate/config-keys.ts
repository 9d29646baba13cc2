import { type Blocks, table } from '../../src/report/markdown/blocks.js';
import { code, type Inline, joined, link, message } from '../../src/report/markdown/inline.js';
import { isObject } from '../../src/util/collections.js';
import type { JsonSchema } from './config-schema.js';

/** The page that says more of each top-level key. */
const PAGES: Readonly<Record<string, string>> = {
  ignore: '#which-files-are-checked',
  records: 'standing.md#overrule-it',
  generated: 'standing.md#overrule-it',
  limits: 'housekeeping.md',
  rules: '#severities',
  watch: '#declared-sources',
  sites: 'renderers.md',
  frontmatter: 'front-matter.md',
  external: 'external-links.md',
  banned: 'agents.md#retired-text',
  audit: 'audit.md',
  fix: 'fixes.md',
};

/** A row for every key of the config, at any depth. */
export function configKeysTable(schema: JsonSchema): Blocks {
  return table(['Key', 'Value', 'Meaning'], rowsOf(schema, ''));
}

function rowsOf(schema: JsonSchema, prefix: string): Inline[][] {
  return Object.entries(schema.properties ?? {}).flatMap(([key, given]) => {
    const value = strictFormOf(given);
    const row = [link(PAGES[prefix + key], code(prefix + key)), kindOf(value), message(value.description ?? '')];
    return [row, ...rowsOf(value, `${prefix}${key}.`), ...rowsOf(strictFormOf(value.items), `${prefix}${key}[].`)];
  });
}

function strictFormOf(schema: unknown): JsonSchema {
  if (!isObject(schema)) return {};
  const { anyOf, ...rest } = schema as JsonSchema;
  return anyOf ? { ...strictFormOf(anyOf[0]), ...rest } : rest;
}

function kindOf({ type, enum: words, const: only, items }: JsonSchema): Inline {
  if (words || only !== undefined) return joined((words ?? [only]).map((word) => code(String(word))));
  if (type === 'array') return strictFormOf(items).type === 'object' ? 'list of maps' : 'list';
  return { object: 'map', string: 'text', integer: 'number', boolean: 'true or false' }[String(type)] ?? String(type);
}
