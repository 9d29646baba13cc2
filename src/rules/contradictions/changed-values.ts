import { type Definition, foldName, respellings } from '../../code/definition.js';
import { findDefinitions } from '../../code/find-definitions.js';
import { anyLost, type Comparison, compareWhere, definesThat, revisionsOf } from '../../code/revisions.js';
import { isData, isTest } from '../../code/source-files.js';
import { type Doc, sectionAt } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import { isDistinctive } from '../../facts/claims/names.js';
import type { StatedValue } from '../../facts/claims/stated-values.js';
import { isForContributors } from '../../standing/audience.js';
import { appendTo, getOrCreate, groupBy, once } from '../../util/collections.js';
import { nameOf } from '../../util/paths.js';
import { wholeWord } from '../../util/text.js';
import { isToolFile } from '../claims/paths/common-names.js';
import { bearsOut, differs, mayHold } from './amounts.js';
import { type Contradiction, type InDoc, statementsIn } from './contradiction.js';

type Claim = InDoc<StatedValue>;

/** A definition whose value is another now. */
interface Edit {
  readonly old: Definition;
  readonly now: Definition;
  readonly file: Comparison;
}

const MAX_HOLDERS_READ = 20;
/** Words of a name that say nothing of what it is for. */
const FILLER = /^(default|max|min|ms|secs?|seconds|minutes|hours|days|bytes|[km]b|num|count|limit|size|value)$/;

/** Values and defaults that a doc states, and that the code had and has no longer. */
export async function changedValues(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const revisions = (await revisionsOf(context)).filter(({ after }) => after);
  if (!(await anyLost(project, revisions, 'values'))) return [];
  const claims = await statementsIn(context, 'values');
  if (claims.length === 0) return [];
  const byName = new Map<string, Claim[]>();
  for (const claim of claims) for (const name of claim.names) appendTo(byName, settingOf(name), claim);
  const unnamed = groupBy(
    claims.filter(({ words }) => words),
    ({ doc }) => doc,
  );
  const files = await compareWhere(project, revisions, ({ values }, { before, change }) => {
    const docs = once(
      () =>
        new Set(
          project
            .references()
            .to(before.path)
            .map(({ doc }) => doc),
        ),
    );
    const inWords =
      change && values.length > 0 && unnamed.size > 0 ? [...docs()].flatMap((doc) => unnamed.get(doc) ?? []) : [];
    const canMean = (claim: Claim, word: string): boolean =>
      claim.isDefault ||
      (claim.names.includes(word) && (isDistinctive(word) || word.includes('-') || docs().has(claim.doc)));
    return values.flatMap(([words, line]) => {
      const named = words
        .split(' ')
        .flatMap(
          (word) =>
            byName.get(settingOf(word))?.filter((claim) => canMean(claim, word) || claim.names.includes(`--${word}`)) ??
            [],
        );
      return [...named, ...inWords]
        .filter((claim) => mayHold(line, claim))
        .map(({ names, value }) => `${names} ${value} ${/^\W*\w+\W+\w*/.exec(line)?.[0]}`);
    });
  });
  const found = files.flatMap((file) => {
    const pointers = once(() => pointersTo(project, file.after?.path ?? ''));
    const isNear = ({ doc, line }: Claim): boolean => pointers().get(doc)?.has(sectionAt(doc, line).startLine) === true;
    const places = once(
      () =>
        new Set(
          project
            .references()
            .to(file.after?.path ?? '')
            .map(({ doc, line }) => `${doc.path}\0${line}`),
        ),
    );
    const isBeside = ({ doc, line }: Claim): boolean => places().has(`${doc.path}\0${line}`);
    const settings = groupBy(withParameters(file.now), ({ name }) => settingOf(name));
    return editsIn(file).flatMap((edit) => {
      const setting = settingOf(edit.old.name);
      const inWords =
        file.change && !isData(file.before.path) ? [...pointers().keys()].flatMap((doc) => unnamed.get(doc) ?? []) : [];
      return [...(byName.get(setting) ?? []), ...inWords.filter((claim) => describes(claim, edit.old))]
        .filter(
          (claim) =>
            bearsOut(edit.old.value, claim) &&
            !settings
              .get(setting)
              ?.some((one) => one.kind === edit.old.kind && one.owner === edit.old.owner && bearsOut(one.value, claim)),
        )
        .filter((claim) => !showsTheReaders(claim, edit))
        .filter((claim) => claim.isDefault || claim.words || claim.names.includes(edit.old.name))
        .filter((claim) => (isNear(claim) && (!isArgument(edit.old) || isBeside(claim))) || isUnambiguous(claim, edit))
        .map((claim) => ({ claim, edit, isNear: isNear(claim) }));
    });
  });
  const byLine = groupBy(found.length > 0 ? claims : [], ({ doc, line }) => `${doc.path}\0${line}`);
  const elsewhere =
    found.length > 0
      ? await findDefinitions(
          project,
          found.filter(({ isNear }) => !isNear).map(({ edit }) => edit.old.name),
        )
      : undefined;
  const contradictions = found
    .filter(({ claim, edit, isNear }) => {
      // A doc that gives both values knows of the change.
      const knows = byLine
        .get(`${claim.doc.path}\0${claim.line}`)
        ?.some((one) => one.isDefault === claim.isDefault && bearsOut(edit.now.value, one));
      const twins = isNear ? [] : (elsewhere?.get(edit.old.name)?.definitions ?? []);
      return (
        !knows &&
        !twins.some(
          ({ path, kind, value }) => kind === edit.old.kind && !isTest(path) && !isData(path) && bearsOut(value, claim),
        )
      );
    })
    .map(async ({ claim, edit }) => ({
      ...toContradiction(project, claim, edit),
      isWeak: await isSetElsewhere(project, claim, edit, elsewhere?.get(edit.old.name)?.holders ?? []),
    }));
  return Promise.all(contradictions);
}

/** An image or an installer may still give the setting the doc's value, and be what the doc speaks of. */
async function isSetElsewhere(
  project: Project,
  claim: Claim,
  { old, file }: Edit,
  holders: readonly string[],
): Promise<boolean> {
  const others = holders.filter((path) => path !== file.after?.path && !isTest(path)).slice(0, MAX_HOLDERS_READ);
  const texts = await Promise.all(others.map((path) => project.snapshot.text(path)));
  const name = wholeWord(old.name);
  return texts.some((text) => text?.split('\n').some((line) => name.test(line) && mayHold(line, claim)));
}

/** The same for `max-size`, `maxSize` and `DEFAULT_MAX_SIZE`. */
function settingOf(name: string): string {
  return foldName(name).replace(/^default(?=.)/, '');
}

/** For each doc, the first lines of its sections that reference a file. */
function pointersTo(project: Project, path: string): Map<Doc, Set<number>> {
  const sections = new Map<Doc, Set<number>>();
  for (const { doc, line, kind } of project.references().to(path)) {
    const lines =
      kind === 'declared'
        ? [1, ...doc.facts.headings.map((heading) => heading.line)]
        : [sectionAt(doc, line).startLine];
    for (const start of lines) getOrCreate(sections, doc, () => new Set()).add(start);
  }
  return sections;
}

function withParameters(outline: readonly Definition[]): Definition[] {
  return outline.flatMap((one) => [
    one,
    ...(one.parameters ?? []).map(
      ({ name, value }): Definition => ({ name, value, kind: 'default', line: one.line, owner: one.name }),
    ),
  ]);
}

function editsIn(file: Comparison): Edit[] {
  const identity = ({ kind, owner, name }: Definition): string => `${kind} ${owner} ${name}`;
  const current = groupBy(withParameters(file.now), identity);
  return [...groupBy(withParameters(file.old), identity)].flatMap(([key, olds]) => {
    const [before, after] = [olds, current.get(key) ?? []].map((side) => new Set(side.map(({ value }) => value)));
    const old = olds.find(({ value }) => value !== undefined && !after?.has(value));
    const now = current.get(key)?.find(({ value }) => !before?.has(value));
    return old && now && differs(old.value, now.value) ? [{ old, now, file }] : [];
  });
}

/** "A session lasts 30 minutes" describes `SESSION_MINUTES`. */
function describes({ words = '' }: Claim, { name }: Definition): boolean {
  const parts = (respellings(name).find((one) => /^[a-z\d_]+$/.test(one)) ?? '')
    .split('_')
    .filter((part) => !FILLER.test(part));
  const said = parts.filter((part) => part.length > 3 && words.includes(part.slice(0, Math.max(part.length - 2, 4))));
  return said.length > 0 && said.length * 2 >= parts.length;
}

/** A page for users that shows a file which every project has, such as `package.json`, shows theirs. */
function showsTheReaders({ doc, isCopied }: Claim, { file }: Edit): boolean {
  return isCopied === true && isToolFile(nameOf(file.before.path)) && !isForContributors(doc);
}

/** A key of an object that one call passes. */
function isArgument({ isLocal, kind }: Definition): boolean {
  return isLocal === true && kind === 'key';
}

/** Whether the words can only be about this definition, although their section does not name its file. */
function isUnambiguous({ names, isDefault, isCopied }: Claim, { old, file: { before } }: Edit): boolean {
  if (names.length === 0 || isTest(before.path) || (old.isLocal && (old.kind === 'key' || !isDefault))) return false;
  const isSetting = old.kind === 'flag' || old.kind === 'default' || old.kind === 'variable';
  if (isCopied) return old.kind === 'value' && isDistinctive(old.name) && names.includes(old.name);
  if (isData(before.path)) return isDefault === true && /default|schema|action|values/i.test(before.path);
  return isDistinctive(old.name) || old.name.includes('-') || (isDefault === true && (isSetting || !old.isLocal));
}

function toContradiction(project: Project, claim: Claim, { old, now, file }: Edit): Contradiction {
  const path = file.after?.path ?? '';
  return {
    doc: claim.doc,
    excerpt: claim,
    key: settingOf(old.name),
    revision: file,
    holds: definesThat(project, (outline) =>
      withParameters(outline).some(({ name, value }) => name === old.name && bearsOut(value, claim)),
    ),
    place: { path, line: now.line },
    message: (when) =>
      `The doc says ${quote(claim.text)}, but ${quote(old.name)} in ${quote(path)} went from ${quote(old.value ?? '')} to ${quote(now.value ?? '')}${when}.`,
  };
}
