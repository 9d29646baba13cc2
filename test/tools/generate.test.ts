import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseConfig } from '../../src/config/parse-config.js';
import { configJsonSchema } from '../../tools/generate/config-schema.js';
import { generatedFiles } from '../../tools/generate/files.js';

it.each(Object.entries(generatedFiles()))('has %s up to date', (path, text) => {
  expect(readFileSync(path, 'utf8'), 'Run `npm run generate`').toBe(text);
});

it.each([
  ['ignore: [drafts/**]', true],
  ['ignore: drafts/**', true],
  ['rules: { stale-doc: notice, fragile-path: "off", missing-path: false }', true],
  ['watch: { docs/api.md: src/routes }', true],
  ['frontmatter: [{ files: docs/**, required: title, values: { status: [draft, 1] } }]', true],
  ['ignore: 3', false],
  ['ignored: [drafts]', false],
  ['rules: { stale-docs: notice }', false],
  ['rules: { stale-doc: loud }', false],
  ['frontmatter: [{ required: [title] }]', false],
])('gives editors the same answer as the check for %s', (text, isValid) => {
  expect(new Ajv({ strict: false }).validate(configJsonSchema(), parse(text))).toBe(isValid);
  expect(parseConfig(text).faults.length === 0).toBe(isValid);
});
