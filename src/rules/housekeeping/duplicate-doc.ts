import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { splitFrontMatter } from '../../facts/front-matter/split.js';
import { kindIn } from '../../standing/agent-files.js';
import { isTemplate } from '../../standing/templates.js';
import { appendTo, groupBy } from '../../util/collections.js';
import { ancestorsOf, compareText, nameOf } from '../../util/paths.js';

interface Copy {
  readonly doc: Doc;
  readonly original: Doc;
  /** Set when they differ in no more than front matter and markup. */
  readonly isAlike: boolean;
}

const MIN_COPIES_IN_A_TREE = 3;
const MAX_COPIES_TRACED = 5;
const PHRASE_WORDS = 4;
const MIN_PHRASES = 40;
const SKETCH_SIZE = 128;
const MIN_LIKENESS = 0.8;
const ALIKE = 0.97;
/** Near copies nearly always share one of their first few hashes, so only such docs are compared. */
const KEYS_PER_DOC = 4;
const MAX_COMPARED_PER_KEY = 20;
/** Each package ships its own. */
const SHIPPED = /^(readme|licen[cs]e|notice|code[-_]of[-_]conduct|security|contributing)\b/i;

/** The smallest hashes of a text's phrases: a sample that is the same wherever the phrases are. */
const SKETCH: Extractor<number[]> = {
  name: 'phrase-sketch',
  extract(text) {
    const body = text.slice(splitFrontMatter(text)?.end ?? 0).toLowerCase();
    const words = body.match(/\p{sc=Han}|\p{sc=Hiragana}|[\p{L}\p{N}]{1,40}/gu) ?? [];
    const hashes = new Set(
      words.slice(PHRASE_WORDS - 1).map((_, at) => hash(words.slice(at, at + PHRASE_WORDS).join(' '))),
    );
    return hashes.size < MIN_PHRASES ? [] : [...Uint32Array.from(hashes).sort().subarray(0, SKETCH_SIZE)];
  },
};

export const duplicateDoc: Rule = {
  id: 'duplicate-doc',
  severity: 'notice',
  description: 'Two living docs are near copies.',
  advice: 'Keep one, and link to it from the other place.',
  example: '`docs/setup.md` and `docs/setup-new.md` differ by one line.',
  whenToDisable: 'When copies are kept on purpose, such as a page for each platform.',
  runsIn: 'audit',
  async check({ project, includes }) {
    const { workspace } = project;
    const living = project.docs.filter((doc) => doc.standing === 'living' && !mustStandAlone(project, doc));
    // The longer name is taken for the copy.
    const docs = withCommonHeadings(living).sort(
      (a, b) => a.path.length - b.path.length || compareText(a.path, b.path),
    );
    const sketches = await Promise.all(docs.map((doc) => workspace.facts.extract(SKETCH, doc.entry)));
    const originals = new Map<number, { doc: Doc; sketch: readonly number[] }[]>();
    const copies = docs.flatMap((doc, index): Copy[] => {
      const sketch = sketches[index] ?? [];
      const keys = sketch.slice(0, KEYS_PER_DOC);
      const original = keys
        .flatMap((key) => originals.get(key)?.slice(0, MAX_COMPARED_PER_KEY) ?? [])
        .find((other) => likeness(sketch, other.sketch) >= MIN_LIKENESS);
      if (!original) for (const key of keys) appendTo(originals, key, { doc, sketch });
      if (!original || !includes(doc.path) || isMirror(doc, original.doc)) return [];
      return [{ doc, original: original.doc, isAlike: likeness(sketch, original.sketch) >= ALIKE }];
    });
    // Many copies of one doc are a form that is filled in each time.
    const stray = [...groupBy(copies, ({ original }) => original).values()].filter((same) => same.length === 1).flat();
    const groups = [...groupBy(stray, (copy) => rootsOf(copy).join('\0')).values()];
    const areKeptUp = await Promise.all(groups.map((group) => areKeptInStep(project, group)));
    return groups.filter((_, at) => !areKeptUp[at]).flatMap(describe);
  },
};

/** A tree that is copied as a whole is one finding. */
function describe(copies: readonly Copy[]): Problem[] {
  const isTree = copies.length >= MIN_COPIES_IN_A_TREE;
  return copies.slice(0, isTree ? 1 : undefined).map((copy) => {
    const { doc, original } = copy;
    const how = original.entry.sha === doc.entry.sha ? 'an exact' : 'a near';
    const [own, other] = rootsOf(copy).map((root) => quote(`${root}/`));
    const rest = isTree ? ` In all, ${copies.length} docs under ${own} copy those under ${other}.` : '';
    const message = `This doc is ${how} copy of ${quote(original.path)}, so one of them will fall behind.${rest}`;
    return { path: doc.path, line: 1, column: 1, target: original.path, message };
  });
}

/** The two paths, less the end that they share. */
function rootsOf({ doc, original }: Copy): string[] {
  const [own, other] = [doc.path.split('/'), original.path.split('/')];
  while (own.length > 0 && own.at(-1) === other.at(-1)) for (const names of [own, other]) names.pop();
  return [own, other].map((names) => names.join('/') || '.');
}

/** A prompt, a template or a package's own page is read on its own, and cannot link to its twin. */
function mustStandAlone({ tree }: Project, { path }: Doc): boolean {
  return (
    SHIPPED.test(nameOf(path)) ||
    /(^|\/)\.|\.mdc$/.test(path) ||
    isTemplate(path) ||
    ancestorsOf(path).some((folder) => tree.has(`${folder}/SKILL.md`)) ||
    kindIn(tree, path) !== undefined
  );
}

/** Copies that were edited together, or are still alike after an edit, have someone, or a script, to keep them alike. */
async function areKeptInStep({ history }: Project, copies: readonly Copy[]): Promise<boolean> {
  const verdicts = copies.slice(0, MAX_COPIES_TRACED).map(async ({ doc, original, isAlike }) => {
    const [own, other] = await Promise.all([doc, original].map(({ path }) => history.commits(path, { limit: 2 })));
    return own?.length === 2 && (own[0]?.sha === other?.[0]?.sha || isAlike);
  });
  return (await Promise.all(verdicts)).filter(Boolean).length * 2 > verdicts.length;
}

/** A site has a page for each language, and for each release. */
function isMirror(one: Doc, other: Doc): boolean {
  const [own, others] = [one, other].map(({ path }) =>
    path
      .replace(/(^|[/._-])([a-z]{2}([-_][A-Za-z]{2,4})?|v?\d[\d.-]*|draft|(?<=\/)(next|latest))(?=[/.])/g, '')
      .replace(/^\//, ''),
  );
  return own === others;
}

/** A doc whose headings are mostly its own is no copy, and need not be read. */
function withCommonHeadings(docs: readonly Doc[]): Doc[] {
  const headingsOf = ({ facts }: Doc): string[] => [...new Set(facts.headings.slice(1).map(({ text }) => text))];
  const uses = groupBy(docs.flatMap(headingsOf), (text) => text);
  return docs.filter((doc) => {
    const headings = headingsOf(doc);
    return headings.length < 3 || headings.filter((text) => uses.get(text)?.length !== 1).length * 2 >= headings.length;
  });
}

/** The share of the phrases of both that each has, as far as their sketches show. */
function likeness(one: readonly number[], other: readonly number[]): number {
  let [left, right, seen, shared] = [0, 0, 0, 0];
  for (; seen < SKETCH_SIZE && (left < one.length || right < other.length); seen++) {
    const [a, b] = [one[left] ?? Infinity, other[right] ?? Infinity];
    if (a === b) shared++;
    if (a <= b) left++;
    if (b <= a) right++;
  }
  return shared / seen;
}

/** FNV-1a. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return value >>> 0;
}
