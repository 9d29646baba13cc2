import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import type { FrontMatter } from '../../facts/types.js';
import { once } from '../../util/collections.js';
import { formatOf } from '../../util/doc-formats.js';
import { misspelledKeys } from './key-spelling.js';
import { missingKeys } from './missing-keys.js';
import { missingPaths } from './missing-paths.js';
import { readSchemas } from './schemas.js';
import { readDateHabits, unreadableDates, untidyDates } from './wrong-dates.js';
import { disallowedValues, folderMismatch, missingLists } from './wrong-values.js';

export const frontmatterSchema: Rule = {
  id: 'frontmatter-schema',
  severity: 'warning',
  description: 'Front matter lacks a key or has a wrong value, by the config or by the convention of its folder.',
  advice:
    'Add or correct the key. To replace the inferred conventions, list your own under `frontmatter` in the config.',
  example: 'A doc with no `status` in a folder where nine of ten docs have one, or `last_updated: 01/05/2026`.',
  whenToDisable: 'When the site already validates front matter as it builds.',
  runsIn: 'change',
  check: (context) => checkSchemas(context, false),
  checkInAudit: (context) => checkSchemas(context, true),
};

function checkSchemas({ project, docs, change, checked }: RuleContext, tidies: boolean): Problem[] {
  const schemaFor = readSchemas(project);
  const habits = once(() => readDateHabits(project.docs));
  return docs.flatMap((doc) => {
    const schema = schemaFor(doc.path);
    const { frontMatter } = doc.facts;
    // Other formats have front matter only for a site that asks for it.
    if (!frontMatter && (schema.required.length === 0 || formatOf(doc.path) !== 'markdown')) return [];
    checked(doc.path);
    // A change that tips a folder into a convention does not answer for the docs that it left alone or only moved.
    const isUntouched = change?.baseTree.get(change.pathBefore(doc.path))?.sha === doc.entry.sha;
    const required = schema.required.filter(({ source }) => !isUntouched || source !== 'convention');
    const unread = frontMatter ? linesOfUnreadKeys(frontMatter) : [];
    return [
      ...missingKeys(project, doc, schema, required, change !== undefined),
      ...disallowedValues(doc, schema),
      ...missingLists(doc, schema),
      ...folderMismatch(doc, schema),
      ...unreadableDates(doc, schema, habits),
      ...missingPaths({ project, change }, doc, schema),
      ...(tidies ? [...misspelledKeys(doc, schema), ...untidyDates(doc, schema, habits)] : []),
    ].filter(({ line }) => !unread.includes(line));
  });
}

/** What such a key holds is unknown, and `frontmatter-invalid` already reports it. */
function linesOfUnreadKeys({ fields, faults }: FrontMatter): number[] {
  return fields
    .filter(({ line, endLine }) => faults.some((fault) => !fault.mend && fault.line >= line && fault.line <= endLine))
    .map(({ line }) => line);
}
