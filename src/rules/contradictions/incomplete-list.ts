import { foldName, respellings } from '../../code/definition.js';
import { isData } from '../../code/source-files.js';
import { hasDocName } from '../../config/file-roles.js';
import { openChange } from '../../engine/change.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { ChangeContext, Problem, Rule, RuleContext } from '../../engine/rule.js';
import { readFileTree } from '../../facts/claims/drawings.js';
import { type Entry, type Listing, MIN_ENTRIES, readListings } from '../../facts/claims/lists.js';
import { docsToJudge, latestChange, newestCommit, wasWrittenBefore } from '../../history/latest-change.js';
import { looksAhead } from '../../standing/audience.js';
import { appendTo, groupBy, isDefined, once } from '../../util/collections.js';
import { folderOf, isWithin, joinPath, nameOf } from '../../util/paths.js';
import { surroundingsOf } from '../claims/surroundings.js';
import type { InDoc } from './contradiction.js';
import { type GrownSet, grownFolders, grownInCode, keyFor, type Member } from './grown-sets.js';
import { unlistedSections } from './unlisted-sections.js';

interface Listed extends InDoc<Omit<Listing, 'kind'>> {
  readonly kind: Listing['kind'] | 'tree';
  /** In a tree, the folder that its entries are drawn in. */
  readonly parent?: string;
}

const LISTINGS: Extractor<Listing[]> = { name: 'listings', extract: readListings };
const NOUNS = { list: 'list', table: 'table', headings: 'run of sections', block: 'block', tree: 'tree' } as const;
const PARTIAL = /\b(e\.g|examples?|such as|some|key|main|common(ly)?|notable|important|popular|including)\b/i;
const INDEX = /\/(readme|_?index|summary)\.\w+$/i;
/** In a longer list, the finding stands where the new entry belongs. */
const SHORT_LIST_LINES = 20;

export const incompleteList: Rule = {
  id: 'incomplete-list',
  severity: 'warning',
  description:
    'A list, table or drawn tree had every member of an enum, a folder or a page, until this change added one.',
  advice: 'Add the new entry, or end the list with `…` to show that it is a selection.',
  example: 'A table of the four ways to pay, in a change that adds a fifth to the enum.',
  whenToDisable: 'When such lists are generated after the merge.',
  runsIn: 'change',
  check: checkNewestChange,
  checkInAudit: () => [],
  checkChange,
};

/** A list that has long lacked a member may be meant to. So a whole check asks only about the step that led to it. */
async function checkNewestChange(context: RuleContext): Promise<Problem[]> {
  const { workspace, tree } = context.project;
  let change = await latestChange(context);
  if (!change?.files.length) {
    const last = await context.project.derive(newestCommit);
    const parent = last?.sha === tree.commit ? last?.parent : undefined;
    change = parent ? await openChange(workspace, await workspace.repository.tree(parent), tree) : undefined;
  }
  const problems = change ? await checkChange({ ...context, change }) : [];
  return problems.map((one) => ({
    ...one,
    message: one.message.replace(/this change adds\.$/, 'the last change added.'),
  }));
}

async function checkChange(context: ChangeContext): Promise<Problem[]> {
  const { change } = context;
  const folders = grownFolders(context);
  const listingsIn = async (docs: readonly Doc[]): Promise<Listed[]> => {
    const older = docs.filter(({ path }) => change.file(path)?.status !== 'added');
    return (await Promise.all(older.map((doc) => listingsOf(context, doc, folders.length > 0)))).flat();
  };
  const everyListing = once(() => listingsIn(docsToJudge(context, () => true)));
  const sets = [...folders, ...(await grownInCode(context, async () => wordsOf(await everyListing())))];
  const listings = await (sets.length > 0 ? everyListing() : listingsIn(docsToJudge(context, () => false)));
  const byKey = new Map<string, Listed[]>();
  for (const listing of listings)
    for (const key of new Set(listing.entries.flatMap((entry) => keysOf(listing.doc, entry))))
      appendTo(byKey, key, listing);
  const lacking = sets.flatMap((set) => {
    const first = set.members.find((member) => !set.added.has(member));
    const fitting = [...new Set(first?.keys.flatMap((key) => byKey.get(key) ?? []))].filter((one) =>
      holdsAll(one, set),
    );
    return [...groupBy(fitting, ({ doc, kind }) => `${kind} ${doc.path}`).values()].flatMap((alike) =>
      // No doc gives one set twice in one form. Such lists merely share some usual entries.
      alike.map(async (listing) => ({ listing, problem: await judge(context, listing, set, alike.length === 1) })),
    );
  });
  const contents = listings
    .filter(({ doc, kind }) => kind === 'list' && change.file(doc.path))
    .map(async (listing) => {
      const missing = await unlistedSections(context, listing);
      return { listing, problem: missing.length > 0 ? describe(listing, 'every section', missing) : undefined };
    });
  // A list may mirror an enum and a folder at once, and is told of it once.
  return [...groupBy(await Promise.all([...lacking, ...contents]), ({ listing }) => listing).values()].flatMap(
    (same) => {
      const problems = same.flatMap(({ problem }) => problem ?? []);
      return problems.find(({ severity }) => severity !== 'notice') ?? problems[0] ?? [];
    },
  );
}

function wordsOf(listings: readonly Listed[]): Set<string> {
  const names = [...new Set(listings.flatMap(({ entries }) => entries.map(([, name]) => name)))];
  return new Set(
    names
      .filter((name) => name.length < 40)
      .flatMap((name) => [name.split('.').at(-1) ?? '', ...respellings(name.replace(/[ (=].*/, ''))]),
  );
}

async function listingsOf({ project }: ChangeContext, doc: Doc, withTrees: boolean): Promise<Listed[]> {
  const trees = (withTrees ? doc.facts.codeBlocks : []).flatMap((block) => [
    ...groupBy(readFileTree(block), ({ parent }) => parent),
  ]);
  const drawn = trees
    .filter(([, lines]) => lines.length >= MIN_ENTRIES && !lines.some(({ text }) => /\.\.\.|…|\*/.test(text)))
    .map(
      ([parent, lines]): Listed => ({
        doc,
        kind: 'tree',
        parent: parent?.text,
        line: parent?.line ?? lines[0]?.line ?? 1,
        entries: lines.map(({ line, text }) => [line, text]),
      }),
    );
  return [
    ...drawn,
    ...((await project.workspace.facts.extract(LISTINGS, doc.entry)) ?? []).map((listing) => ({ ...listing, doc })),
  ];
}

function keysOf(doc: Doc, [, name, link]: Entry): string[] {
  const target =
    link && !/^#|:/.test(link)
      ? joinPath(folderOf(doc.path), link.replace(/#.*|\/(README|index|SKILL)\.md$/g, ''))
      : undefined;
  return [name, nameOf(name.replace(/\/$/, '')), name.split('::').at(-1) ?? '', target ?? '']
    .map(keyFor)
    .filter(Boolean);
}

function finderIn({ doc, entries }: Listed): (member: Member) => Entry | undefined {
  const byKey = new Map(entries.flatMap((entry) => keysOf(doc, entry).map((key) => [key, entry] as const)));
  return ({ keys }) => keys.map((key) => byKey.get(key)).find(isDefined);
}

function holdsAll(listing: Listed, set: GrownSet): boolean {
  const { doc, entries, kind } = listing;
  if (kind === 'tree' && set.folder === undefined) return false;
  const older = set.members.filter((member) => !set.added.has(member) && member.path !== doc.path);
  // A tree draws other kinds of file too. Any other list must be about this set and little else.
  const least = Math.max(MIN_ENTRIES, entries.length * (kind === 'tree' ? 0.3 : 0.7));
  return older.length >= least && older.every(finderIn(listing));
}

async function judge(
  context: ChangeContext,
  listing: Listed,
  set: GrownSet,
  isAlone: boolean,
): Promise<Problem | undefined> {
  const { project } = context;
  const { doc, entries, kind, parent = '' } = listing;
  const drawn = nameOf(parent.replace(/\/$/, ''));
  // Tests and fixtures often mirror the names of what they are for.
  if (set.folder && drawn && drawn !== nameOf(set.folder) && project.tree.hasName(drawn)) return undefined;
  const entryOf = finderIn(listing);
  const text = foldName((await project.snapshot.text(doc.path)) ?? '');
  const quoted = new Set(doc.facts.codeSpans.map((span) => keyFor(span.text)));
  const isNamed = ({ keys }: Member): boolean =>
    keys.some((key) => (key.length > 8 ? text.includes(key) : quoted.has(key)));
  const missing = [...set.added].filter(
    (member) => !entryOf(member) && member.path !== doc.path && (kind === 'tree' || !isNamed(member)),
  );
  const [first] = missing;
  if (!first || (await isSelection(project, listing))) return undefined;
  // A list that this very change wrote is its author's choice.
  const older = set.members.flatMap((member) => (set.added.has(member) ? [] : [entryOf(member)])).filter(isDefined);
  const areOlder = await Promise.all(older.map(([, name]) => wasWrittenBefore(context.change, doc, name)));
  if (areOlder.includes(false)) return undefined;
  const neighbour = set.members.slice(0, set.members.indexOf(first)).map(entryOf).findLast(isDefined);
  const isLong = (entries.at(-1)?.[0] ?? 0) - listing.line > SHORT_LIST_LINES;
  const names = missing.map(({ name }) => name);
  return {
    ...describe(listing, set.title, names),
    ...(!(isAlone && isInventory(project, listing, set, missing)) && { severity: 'notice' }),
    line: (isLong && neighbour?.[0]) || listing.line,
    evidence: missing
      .filter(({ path }) => project.tree.get(path))
      .slice(0, 5)
      .map(({ name, path, line }) => ({ message: `${quote(name)} is new.`, path, line })),
  };
}

/** Whether its heading, its lead or the item that holds it says so. */
async function isSelection(project: Project, { doc, line }: Listed): Promise<boolean> {
  const { lead, headings, nearby } = await surroundingsOf(project, doc, { line, column: 1, text: '' });
  const above = nearby.split('\n')[Math.min(line - 2, 1)] ?? '';
  return PARTIAL.test(`${lead.split('\n')[0]} ${headings.at(-1)} ${/:\W*$/.test(above) ? above : ''}`);
}

/** Whether a list is meant to have these members, and did not just happen to have the others. */
function isInventory(
  { tree }: Project,
  { doc, kind, entries }: Listed,
  set: GrownSet,
  missing: readonly Member[],
): boolean {
  if (set.folder === undefined) return !set.isLoose;
  const isStore = ({ path }: Member): boolean =>
    tree.isFolder(path) && tree.filesUnder(path).every((file) => isData(file.path));
  if (missing.every(isStore)) return false;
  if (kind === 'tree') return true;
  // Bare words may be things that merely have a file each.
  if (!entries.some(([, name, link]) => link || /[./]/.test(name))) return false;
  // Outside the index of their folder, docs are picked for a reader.
  const isIndex = INDEX.test(doc.path) && isWithin(set.folder, folderOf(doc.path));
  return isIndex || !missing.some(({ path }) => hasDocName(path));
}

function describe({ doc, line, kind }: Listed, title: string, names: readonly string[]): Problem {
  const message = `This ${NOUNS[kind]} had ${title}, and lacks ${listed(names.map(quote))}, which this change adds.`;
  const severity = doc.isDoubtful || looksAhead(doc) ? 'notice' : undefined;
  return { path: doc.path, line, column: 1, target: names.join(', '), message, severity };
}
