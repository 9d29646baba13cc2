import { foldName, respellings } from '../../code/definition.js';
import { isData } from '../../code/source-files.js';
import { openChange } from '../../engine/change.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { listed, quote } from '../../engine/finding.js';
import type { ChangeContext, Problem, Rule, RuleContext } from '../../engine/rule.js';
import { readFileTree } from '../../facts/claims/drawings.js';
import { type Entry, type Listing, MIN_ENTRIES, readListings } from '../../facts/claims/lists.js';
import type { Heading } from '../../facts/types.js';
import { docsToJudge, factsBefore, latestChange, newestCommit } from '../../history/latest-change.js';
import { isDesign, looksAhead } from '../../standing/audience.js';
import { appendTo, groupBy, isDefined, once } from '../../util/collections.js';
import { folderOf, joinPath, nameOf } from '../../util/paths.js';
import { surroundingsOf } from '../claims/surroundings.js';
import type { InDoc } from './contradiction.js';
import { type GrownSet, grownFolders, grownInCode, keyFor, type Member } from './grown-sets.js';

type Listed = InDoc<Omit<Listing, 'kind'> & { readonly kind: Listing['kind'] | 'tree' }>;

const LISTINGS: Extractor<Listing[]> = { name: 'listings', extract: readListings };
const NOUNS = { list: 'list', table: 'table', headings: 'run of sections', block: 'block', tree: 'tree' } as const;
const PARTIAL = /\b(e\.g|examples?|such as|some|key|main|common(ly)?|notable|important|popular|including)\b/i;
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
    return [...new Set(first?.keys.flatMap((key) => byKey.get(key) ?? []))].map((listing) =>
      judge(context, listing, set),
    );
  });
  const contents = listings
    .filter(({ doc, kind }) => kind === 'list' && change.file(doc.path))
    .map((listing) => judgeContents(context, listing));
  const problems = (await Promise.all([...lacking, ...contents])).filter(isDefined);
  return [...groupBy(problems, ({ path, line, target }) => `${path}\0${line}\0${target}`).values()].flatMap((same) =>
    same.slice(0, 1),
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
        line: parent?.line ?? lines[0]?.line ?? 1,
        entries: lines.map(({ line, text }) => [line, text]),
      }),
    );
  return [
    ...drawn,
    ...((await project.workspace.facts.extract(LISTINGS, doc.entry)) ?? []).map((listing) => ({ ...listing, doc })),
  ];
}

function isBareWord([, name, link]: Entry): boolean {
  return !link && !name.includes('.');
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

async function judge({ project }: ChangeContext, listing: Listed, set: GrownSet): Promise<Problem | undefined> {
  const { doc, entries, kind } = listing;
  if (kind === 'tree' && set.folder === undefined) return undefined;
  const byKey = new Map(entries.flatMap((entry) => keysOf(doc, entry).map((key) => [key, entry] as const)));
  const entryOf = ({ keys }: Member): Entry | undefined => keys.map((key) => byKey.get(key)).find(isDefined);
  const older = set.members.filter((member) => !set.added.has(member) && member.path !== doc.path);
  // A tree draws other kinds of file too. Any other list must be about this set and little else.
  if (
    !older.every(entryOf) ||
    older.length < MIN_ENTRIES ||
    older.length < entries.length * (kind === 'tree' ? 0.3 : 0.7)
  )
    return undefined;
  const text = foldName((await project.snapshot.text(doc.path)) ?? '');
  const isNamed = ({ keys }: Member): boolean => keys.some((key) => key.length > 8 && text.includes(key));
  const missing = [...set.added].filter(
    (member) => !entryOf(member) && member.path !== doc.path && (kind === 'tree' || !isNamed(member)),
  );
  const [first] = missing;
  const { lead, headings } = await surroundingsOf(project, doc, { line: listing.line, column: 1, text: '' });
  if (!first || PARTIAL.test(`${lead.split('\n')[0]} ${headings.at(-1)}`)) return undefined;
  const neighbour = set.members.slice(0, set.members.indexOf(first)).map(entryOf).findLast(isDefined);
  const isLong = (entries.at(-1)?.[0] ?? 0) - listing.line > SHORT_LIST_LINES;
  return {
    ...describe(
      listing,
      set.title,
      missing.map(({ name }) => name),
    ),
    // A list of bare words may be of things that merely have a data file each.
    ...(set.folder !== undefined && isData(first.path) && entries.every(isBareWord) && { severity: 'notice' }),
    line: (isLong && neighbour?.[0]) || listing.line,
    evidence: missing
      .filter(({ path }) => project.tree.get(path))
      .slice(0, 5)
      .map(({ name, path, line }) => ({ message: `${quote(name)} is new.`, path, line })),
  };
}

/** A table of contents that linked every heading of one depth, from its first to the end of what holds them. */
async function judgeContents({ project, change }: ChangeContext, listing: Listed): Promise<Problem | undefined> {
  const { doc, entries } = listing;
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const linked = new Set(entries.flatMap(([, name, link]) => (link?.startsWith('#') ? [bare(link), bare(name)] : [])));
  const isLinked = ({ text }: Heading): boolean => linked.has(bare(text));
  const { headings } = doc.facts;
  const first = headings.find((heading) => heading.line > listing.line && isLinked(heading));
  if (!first || !entries.every(([, , link]) => link?.startsWith('#'))) return undefined;
  const start = Math.max(
    headings.findLast(({ line, depth }) => line < first.line && depth < first.depth)?.line ?? 0,
    listing.line,
  );
  const end = headings.find(({ line, depth }) => line > first.line && depth < first.depth)?.line ?? Infinity;
  const peers = headings.filter(({ line, depth }) => depth === first.depth && line > start && line < end);
  const known = new Set((await factsBefore(project, change, doc))?.headings.map(({ text }) => text));
  const missing = peers.filter((heading) => !isLinked(heading));
  // With an entry left over, the heading was renamed, which breaks that entry's link.
  if (
    missing.length === 0 ||
    missing.some(({ text }) => known.has(text)) ||
    peers.length - missing.length !== entries.length
  )
    return undefined;
  return describe(
    listing,
    'every section',
    missing.map(({ text }) => text),
  );
}

function describe({ doc, line, kind }: Listed, title: string, names: readonly string[]): Problem {
  const message = `This ${NOUNS[kind]} had ${title}, and lacks ${listed(names.map(quote))}, which this change adds.`;
  const severity = doc.isDoubtful || isDesign(doc) || looksAhead(doc) ? 'notice' : undefined;
  return { path: doc.path, line, column: 1, target: names.join(', '), message, severity };
}
