import type { DocFacts, FrontMatterField } from '../types.js';

/** `last_updated`, `lastUpdated` and `Last-Updated` are one key. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[-_\s]/g, '');
}

export function findField(facts: DocFacts, key: string): FrontMatterField | undefined {
  const wanted = foldKey(key);
  return facts.frontMatter?.fields.find((field) => foldKey(field.key) === wanted);
}

/** The text of a key that holds one value. */
export function fieldText(facts: DocFacts, key: string): string | undefined {
  const field = findField(facts, key);
  return Array.isArray(field?.value) ? undefined : field?.items[0]?.text;
}
