import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem } from '../../engine/rule.js';
import { findField } from '../../facts/front-matter/fields.js';
import { fieldProblem, repairBy } from './field-problem.js';
import type { Schema } from './schemas.js';

/** Keys that are understood, but spelled otherwise than the schema has them. */
export function misspelledKeys(doc: Doc, schema: Schema): Problem[] {
  const { required, values, lists, dates, paths, folder } = schema;
  const configured = [...values.map(([key]) => key), ...lists, ...dates, ...paths, ...(folder ? [folder.key] : [])];
  const keys = [...required.map(({ key }) => key), ...configured];
  const keysByField = new Map(keys.toReversed().map((key) => [findField(doc.facts, key), key]));
  return (doc.facts.frontMatter?.fields ?? []).flatMap((field) => {
    const key = keysByField.get(field);
    if (key === undefined || keys.includes(field.key) || field.isTable) return [];
    const isInferred = required.some((one) => one.key === key && one.source === 'convention');
    // Hugo reads keys in any case, and a switch such as `lastUpdated: false` is the site's own key.
    const isSameToSite = doc.site.renderer === 'hugo' && key.toLowerCase() === field.key.toLowerCase();
    if (isInferred && (isSameToSite || typeof field.value === 'boolean')) return [];
    const where = isInferred ? 'the other docs of this folder' : 'the schema';
    const column = field.column + (field.isKeyQuoted ? 1 : 0);
    const edit = { path: doc.path, line: field.line, column, oldText: field.key, newText: key };
    return {
      ...fieldProblem(doc, 'spelling', field, undefined, `${quote(field.key)} is spelled ${quote(key)} in ${where}.`),
      severity: 'notice',
      suggestion: key,
      repair: repairBy(edit, {
        summary: `Spell ${quote(field.key)} as ${quote(key)}`,
        proof: `It differs from the key in ${where} in case and separators alone.`,
      }),
    };
  });
}
