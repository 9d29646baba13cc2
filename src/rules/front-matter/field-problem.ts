import type { Doc } from '../../engine/doc.js';
import type { Repair, TextEdit } from '../../engine/repair.js';
import type { Problem } from '../../engine/rule.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import type { FrontMatterField, FrontMatterItem } from '../../facts/types.js';

/** A problem of one kind with a key, or with one of its values. */
export function fieldProblem(
  { path }: Doc,
  kind: string,
  field: FrontMatterField,
  item: FrontMatterItem | undefined,
  message: string,
): Problem {
  const { line, column } = item ?? field;
  const key = `${kind}:${foldKey(field.key)}:${item?.text ?? ''}`;
  return { path, line, column, target: item?.text ?? field.key, key, message };
}

export function repairBy(edit: TextEdit | undefined, repair: Omit<Repair, 'edits'>): Problem['repair'] {
  return edit && (async () => ({ ...repair, edits: [edit] }));
}
