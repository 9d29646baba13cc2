import type { Doc } from '../../engine/doc.js';
import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem } from '../../engine/rule.js';
import { REVIEW_KEYS, UPDATED_KEYS } from '../../facts/front-matter/dates.js';
import { findField, foldKey, isAmong } from '../../facts/front-matter/fields.js';
import type { FrontMatter } from '../../facts/types.js';
import { isBeingEdited, lastRealEdit } from '../../history/last-edit.js';
import { isPlaceholder } from '../../standing/templates.js';
import { isDefined, once } from '../../util/collections.js';
import { folderOf } from '../../util/paths.js';
import { addFields, type FieldValue, setField } from './edit.js';
import type { RequiredKey, Schema } from './schemas.js';

interface Filling {
  readonly key: string;
  readonly value: FieldValue;
  readonly proof: string;
}

export function missingKeys(
  project: Project,
  doc: Doc,
  schema: Schema,
  required: readonly RequiredKey[],
  isChange: boolean,
): Problem[] {
  const { frontMatter } = doc.facts;
  // A key may hide in the lines that could not be read.
  if (frontMatter?.faults.some(({ mend }) => !mend)) return [];
  const missing = required.filter(({ key, source }) => {
    const field = findField(doc.facts, key);
    // `navigation.icon` may be written as `icon` under `navigation`.
    if (!field && source === 'convention' && findField(doc.facts, key.replace(/\..*/, ''))) return false;
    return !field || (source !== 'convention' && (field.value === null || field.value === ''));
  });
  const fillings = once(async () =>
    (await Promise.all(missing.map(({ key }) => fill(project, doc, schema, key)))).filter(isDefined),
  );
  // What nobody asked for in so many words is asked once.
  const configured = missing.filter(({ source }) => source === 'config');
  const groups = [...configured.map((one) => [one]), missing.filter(({ source }) => source !== 'config')];
  return groups.flatMap((group) => {
    if (!group[0]) return [];
    const { key, reason } = group[0];
    const field = findField(doc.facts, key);
    const lack = frontMatter
      ? `The front matter ${field ? 'has no value for' : 'lacks'}`
      : `The doc has no front matter, and so ${group.length > 1 ? 'lacks' : 'no'}`;
    return {
      path: doc.path,
      line: field?.line ?? 1,
      column: 1,
      target: key,
      key: `missing:${foldKey(key)}`,
      message: `${lack} ${listed(group.map((one) => quote(one.key)))}, which ${group.every((one) => one.reason === reason) ? reason : 'its peers have'}.`,
      // An author who wrote front matter and left a key out may know that it has a default.
      ...(isChange && frontMatter && group.every(({ source }) => source === 'convention') && { severity: 'notice' }),
      async repair() {
        const known = await fillings();
        const isWhole = group.every((one) => known.some((filling) => filling.key === one.key));
        return isWhole ? repairFor(project, doc, key, known) : undefined;
      },
    };
  });
}

/** All absent keys are added by one edit, so that they stand in the schema's order. */
function repairFor(project: Project, doc: Doc, key: string, fillings: readonly Filling[]): Repair | undefined {
  const own = fillings.find((filling) => filling.key === key);
  if (!own) return undefined;
  if (findField(doc.facts, key)) {
    const edit = setField(doc, key, own.value);
    return edit && { summary: `Fill in ${quote(key)}`, proof: own.proof, edits: [edit] };
  }
  const absent = fillings.filter((filling) => !findField(doc.facts, filling.key));
  const entries = absent.map((filling) => [filling.key, filling.value] as const);
  return {
    summary: `Add ${absent.map((filling) => quote(filling.key)).join(', ')} to the front matter`,
    proof: absent.map(({ proof }) => proof).join(' '),
    edits: [addFields(doc, entries, formatBeside(project, doc))],
  };
}

async function fill(project: Project, doc: Doc, schema: Schema, key: string): Promise<Filling | undefined> {
  // That a doc was reviewed is a person's claim.
  if (isAmong(key, REVIEW_KEYS)) return undefined;
  if (isAmong(key, UPDATED_KEYS)) {
    const [commit, isPending] = await Promise.all([lastRealEdit(project, doc.path), isBeingEdited(project, doc)]);
    if (!commit || isPending) return undefined;
    const proof = `${quote(key)} is the day of the last real edit, ${commit.sha.slice(0, 7)}.`;
    return { key, value: commit.date.slice(0, 10), proof };
  }
  const title = foldKey(key) === 'title' ? titleOf(doc) : undefined;
  if (title !== undefined) return { key, value: title, proof: `${quote(key)} is the first heading.` };
  const value = schema.defaults.get(foldKey(key));
  if (value === undefined) return undefined;
  const needsBrackets = typeof value !== 'object' && isAmong(key, schema.lists);
  return { key, value: needsBrackets ? [value] : value, proof: `${quote(key)} has its default from the config.` };
}

/** The first heading, unless it is only one of the doc's sections. */
function titleOf({ facts: { headings, frontMatter } }: Doc): string | undefined {
  const [first, ...rest] = headings;
  if (!first || isPlaceholder(first.text) || first.text.includes('\n')) return undefined;
  const opensDoc = first.line <= (frontMatter?.endLine ?? 0) + 3;
  const isAboveAll = rest.every(({ depth }) => depth > first.depth);
  return (first.depth === 1 ? opensDoc || isAboveAll : opensDoc && isAboveAll) ? first.text.trim() : undefined;
}

function formatBeside(project: Project, { path }: Doc): FrontMatter['format'] {
  const formats = project.tree.filesIn(folderOf(path)).map((file) => project.doc(file.path)?.facts.frontMatter?.format);
  return formats.includes('toml') && !formats.includes('yaml') ? 'toml' : 'yaml';
}
