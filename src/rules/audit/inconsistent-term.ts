import type { Doc } from '../../engine/doc.js';
import { counted, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { findField, foldKey } from '../../facts/front-matter/fields.js';
import type { FrontMatterField, FrontMatterItem } from '../../facts/types.js';
import { isPlaceholder } from '../../standing/templates.js';
import { groupBy, isDefined } from '../../util/collections.js';
import { compareText } from '../../util/paths.js';
import { replaceItem } from '../front-matter/edit.js';
import { allowedValues } from './allowed-values.js';

interface Use {
  readonly doc: Doc;
  readonly field: FrontMatterField;
  readonly item: FrontMatterItem;
}

const TERM_KEYS = ['tags', 'tag', 'status', 'category', 'categories', 'topics', 'audience', 'domain', 'type'];
const SAME_WORDS: ReadonlyMap<string, string> = new Map([
  ['completed', 'complete'],
  ['canceled', 'cancelled'],
]);
/** A last `s` that makes another word, and not a plural. */
const NOT_PLURALS = new Set(['https', 'news', 'windows', 'rails', 'teams', 'pandas', 'canvas']);
const MAX_EVIDENCE = 10;
const MIN_USUAL_TAGS = 3;

export const inconsistentTerm: Rule = {
  id: 'inconsistent-term',
  severity: 'warning',
  description: 'One tag, status or category is spelled several ways in front matter.',
  advice: 'Use one spelling, so that a search or a filter finds every doc.',
  example: '`status: in-progress` in five docs and `status: In Progress` in one.',
  whenToDisable: 'When the terms only look alike, or the site that shows them merges them itself.',
  runsIn: 'audit',
  check({ project, includes, checked }) {
    const uses = project.docs.flatMap(usesIn);
    for (const { doc } of uses) if (includes(doc.path)) checked(doc.path);
    const terms = groupBy(uses, ({ field, item }) => `${foldKey(field.key)}\0${foldTerm(item.text)}`);
    return [...terms.values()].flatMap((same) => {
      const [usual = [], ...others] = bySpelling(project, same);
      const odd = others.map((group) => group.filter((use) => includes(use.doc.path) && isKeptUp(project, use)));
      return odd.map((group) => describe(group, usual)).filter(isDefined);
    });
  },
};

/** A record keeps its own spelling, unless the config says which values it may have. */
function isKeptUp(project: Project, { doc, field }: Use): boolean {
  return doc.standing === 'living' || allowedValues(project, doc.path, field.key).length > 0;
}

function usesIn(doc: Doc): Use[] {
  const fields = doc.facts.frontMatter ? TERM_KEYS.map((key) => findField(doc.facts, key)).filter(isDefined) : [];
  return fields.flatMap((field) =>
    field.items.filter(({ text }) => !isPlaceholder(text)).map((item) => ({ doc, field, item })),
  );
}

function foldTerm(text: string): string {
  const word = text
    .normalize()
    .toLowerCase()
    .replace(/(?<!\d)[-_\s]|[-_\s](?!\d)/g, '');
  if (NOT_PLURALS.has(word)) return word;
  return SAME_WORDS.get(word) ?? word.replace(/(?<=\p{L}{2}[^su])s$/u, '');
}

/** The spelling to keep comes first: one that the config allows, else the commonest, else the plainest. */
function bySpelling(project: Project, uses: readonly Use[]): Use[][] {
  const allowed = uses.flatMap(({ doc, field }) => allowedValues(project, doc.path, field.key));
  const isAllowed = (text: string): number => Number(allowed.includes(text));
  const oddness = (text: string): number => text.match(/[\p{Lu}_\s]/gu)?.length ?? 0;
  return [...groupBy(uses, ({ item }) => item.text)]
    .sort(
      ([left, some], [right, others]) =>
        isAllowed(right) - isAllowed(left) ||
        others.length - some.length ||
        oddness(left) - oddness(right) ||
        compareText(left, right),
    )
    .filter(([text], index) => index === 0 || !isAllowed(text))
    .map(([, same]) => same);
}

/** One problem for each odd spelling, at its first use, so that one approval merges them all. */
function describe(odd: readonly Use[], usual: readonly Use[]): Problem | undefined {
  const [first, wanted] = [odd[0], usual[0]?.item.text];
  if (!first || wanted === undefined) return undefined;
  const { doc, field, item } = first;
  // A doc that has both spellings would end up with one of them twice.
  const edits = odd.map((use) =>
    use.field.items.some(({ text }) => text === wanted) ? undefined : replaceItem(use.doc, use.item, wanted),
  );
  const counts = `${quote(item.text)} in ${counted(odd.length, 'doc')} and ${quote(wanted)} in ${usual.length}`;
  return {
    path: doc.path,
    line: item.line,
    column: item.column,
    target: item.text,
    key: `${foldKey(field.key)}:${item.text}`,
    message: `${quote(field.key)} has ${counts}.`,
    // Free tags have no usual spelling until several docs share one.
    severity: Array.isArray(field.value) && usual.length < MIN_USUAL_TAGS ? 'notice' : undefined,
    suggestion: wanted,
    evidence: odd
      .slice(1, MAX_EVIDENCE + 1)
      .map((use) => ({ message: `Also ${quote(item.text)}`, path: use.doc.path, line: use.item.line })),
    weight: odd.length,
    repair: async () =>
      edits.every(isDefined)
        ? {
            summary: `Write ${quote(wanted)} for ${quote(item.text)} under ${quote(field.key)}`,
            proof: `It is ${counts}.`,
            edits,
            needsApproval: true,
          }
        : undefined,
  };
}
