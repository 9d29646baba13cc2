import { attributesAsFields } from '../as-markdown.js';
import type { DocFacts, FrontMatterField } from '../types.js';

/** `last_updated`, `lastUpdated` and `Last-Updated` are one key. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[-_\s]/g, '');
}

export function isAmong(key: string, keys: readonly string[]): boolean {
  const folded = foldKey(key);
  return keys.some((other) => foldKey(other) === folded);
}

export function findField(facts: DocFacts, key: string): FrontMatterField | undefined {
  const fields = facts.frontMatter?.fields ?? (facts.attributes && attributesAsFields(facts));
  if (!fields) return undefined;
  const wanted = foldKey(key);
  return fields.find((field) => field.key === key) ?? fields.find((field) => foldKey(field.key) === wanted);
}

/** The text of a key that holds one value. */
export function fieldText(facts: DocFacts, key: string): string | undefined {
  const field = findField(facts, key);
  return Array.isArray(field?.value) ? undefined : field?.items[0]?.text;
}

/** Whether a page says `:orphan:`, by which Sphinx knows that it is in no menu on purpose. */
export function isKeptOffMenus(facts: DocFacts | undefined): boolean {
  return facts?.attributes?.some(({ name }) => name === 'orphan') === true;
}
