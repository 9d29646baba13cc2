import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem } from '../../engine/rule.js';
import { findField } from '../../facts/front-matter/fields.js';
import { isObject } from '../../util/collections.js';
import { closestWord } from '../../util/similar.js';
import { replaceItem } from './edit.js';
import { fieldProblem, repairBy } from './field-problem.js';
import type { Schema } from './schemas.js';

const MAX_LISTED = 12;

export function disallowedValues(doc: Doc, { values }: Schema): Problem[] {
  return values.flatMap(([key, allowed]) => {
    const field = findField(doc.facts, key);
    if (!field) return [];
    const names = allowed.map(String);
    const listed = names.slice(0, MAX_LISTED).map(quote).join(', ') + (names.length > MAX_LISTED ? ' and more' : '');
    if (isObject(field.value)) {
      return [fieldProblem(doc, 'value', field, undefined, `${quote(field.key)} must be one of ${listed}.`)];
    }
    return field.items
      .filter(({ text }) => text !== '' && !names.includes(text))
      .map((item): Problem => {
        const message = `${quote(item.text)} is not a value for ${quote(field.key)}. The config allows ${listed}.`;
        const alike = allowed.filter((value) => String(value).toLowerCase() === item.text.toLowerCase());
        const meant = alike.length === 1 ? alike[0] : undefined;
        return {
          ...fieldProblem(doc, 'value', field, item, message),
          suggestion: closestWord(item.text, names),
          repair: repairBy(meant === undefined ? undefined : replaceItem(doc, item, meant), {
            summary: `Write ${quote(item.text)} as ${quote(String(meant))}`,
            proof: 'It differs from that allowed value in letter case alone.',
          }),
        };
      });
  });
}

export function missingLists(doc: Doc, { lists }: Schema): Problem[] {
  return lists.flatMap((key) => {
    const field = findField(doc.facts, key);
    if (!field || Array.isArray(field.value) || field.value === null || field.value === '') return [];
    const [item] = field.items;
    // `a, b` may be one item or two.
    const isLone = item !== undefined && !/[,;]/.test(item.text);
    const isText = typeof field.value === 'string';
    const edit = isLone ? replaceItem(doc, item, [item.text]) : undefined;
    return {
      ...fieldProblem(doc, 'list', field, undefined, `${quote(field.key)} must be a list, as the config says.`),
      repair: repairBy(edit && !isText ? { ...edit, newText: `[${edit.oldText}]` } : edit, {
        summary: `Make ${quote(field.key)} a list`,
        proof: 'The config asks for a list, and the value is a single item.',
      }),
    };
  });
}

export function folderMismatch(doc: Doc, { folder }: Schema): Problem[] {
  const field = folder && findField(doc.facts, folder.key);
  const [expected] = folder?.names ?? [];
  const [item] = field?.items ?? [];
  if (!folder || !field || expected === undefined || !item?.text) return [];
  const fold = (name: string): string =>
    name
      .normalize()
      .toLowerCase()
      .replace(/^\d+[-_. ]|[-_ ]/g, '');
  const names = folder.names.flatMap((name, at) => [name, folder.names.slice(0, at + 1).join('/')]).map(fold);
  if (field.items.some(({ text }) => names.includes(fold(text)))) return [];
  const name = expected.replace(/^\d+[-_. ](?=.)/, '');
  const message = `${quote(field.key)} is ${quote(item.text)}, but the doc is in the folder ${quote(expected)}.`;
  const repair = repairBy(field.items.length === 1 ? replaceItem(doc, item, name) : undefined, {
    summary: `Set ${quote(field.key)} to ${quote(name)}`,
    proof: 'The config ties this key to the folder. It may instead be the doc that is in the wrong place.',
    needsApproval: true,
  });
  return [{ ...fieldProblem(doc, 'folder', field, item, message), suggestion: name, repair }];
}
