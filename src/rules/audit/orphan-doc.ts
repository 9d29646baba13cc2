import { isSource } from '../../code/source-files.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { isTemplate } from '../../standing/templates.js';
import { groupBy } from '../../util/collections.js';
import { folderOf, nameOf } from '../../util/paths.js';
import { readAgentSetup } from '../agents/setup.js';
import { findUnusableSkills } from '../agents/unusable-skills.js';
import { namedInText, namedOutsideDocs } from './named-docs.js';
import { reachableDocs } from './reachable.js';

/** Markdown that tools read, that goes with code, or that is filed by year: nobody expects a link to it. */
const NOT_FOR_BROWSING = [
  /(^|\/)[._]|\.mdc$/,
  /(^|\/)(src|tests?|e2e|playgrounds?|examples?|samples?|prompts?|partials|snippets|includes|static|public|i18n|locales?|drafts?)\//i,
  /(^|[/._-])(19|20)\d\d(?![\da-z])/i,
];
/** A page this short only says where its text went. */
const STUB_LENGTH = 400;
/** Where more of a folder's docs are unlinked than this, people browse it, and nobody keeps a list. */
const [MAX_UNLINKED, MAX_UNLINKED_SHARE] = [2, 0.1];
const MIN_SERIES = 2;
/** A name in capitals that this many folders have is one that people know to look for. */
const MIN_NAMESAKES = 3;

export const orphanDoc: Rule = {
  id: 'orphan-doc',
  severity: 'notice',
  description: 'No README, index, site navigation or agent file leads to a doc, and no config or code names it.',
  advice: 'Link to it from the nearest README or index, or archive it.',
  example: '`docs/deploy.md`, after the README lost its link to it.',
  whenToDisable: 'When readers find docs by search or by browsing folders.',
  runsIn: 'audit',
  async check({ project, docs, checked }) {
    const [setup, unusable] = await Promise.all([readAgentSetup(project), findUnusableSkills(project)]);
    const reached = reachableDocs(
      project,
      setup.files.map(({ path }) => path),
    );
    const findable = new Set(project.docs.filter(isMeantToBeFound));
    const strays = [...groupBy(project.docs, ({ path }) => folderOf(path))].flatMap(([folder, siblings]) =>
      straysIn(project, folder, siblings, (doc) => findable.has(doc) && !reached.has(doc)),
    );
    const guides = [...reached].filter(({ standing }) => standing === 'living');
    const named = await Promise.all([namedOutsideDocs(project, strays), namedInText(project, strays, guides)]);
    const unnamed = new Set(strays.filter((doc) => !named.some((some) => some.has(doc))));
    // Whoever finds a doc that needs no link finds what it leads to.
    const isLedTo = ({ path }: Doc): boolean =>
      project
        .references()
        .to(path)
        .some(({ doc }) => doc.standing === 'living' && !unnamed.has(doc));
    const orphans = new Set([...unnamed].filter((doc) => !isLedTo(doc)));
    return docs.flatMap((doc): Problem[] => {
      const isUnusable = unusable.includes(doc);
      if (isUnusable || findable.has(doc)) checked(doc.path);
      if (!isUnusable && !orphans.has(doc)) return [];
      const message = isUnusable ? 'Nobody can invoke this skill, and nothing names it.' : whyUnreached(project, doc);
      return [{ path: doc.path, line: 1, column: 1, target: doc.path, message }];
    });
  },
};

/** The unlinked docs of a folder that nobody would come upon in another way. */
function straysIn({ tree }: Project, folder: string, docs: readonly Doc[], isUnlinked: (doc: Doc) => boolean): Doc[] {
  const unlinked = docs.filter(isUnlinked);
  if (unlinked.length === 0 || unlinked.length > Math.max(MAX_UNLINKED, MAX_UNLINKED_SHARE * docs.length)) return [];
  // Deep in the tree, a doc is missed only where its neighbours are listed.
  const linked = docs.filter((doc) => !isUnlinked(doc) && !/^(readme|_?index)\./i.test(nameOf(doc.path)));
  if (folder.includes('/') && linked.length < 2 * unlinked.length) return [];
  // A name in capitals at the root is there to be seen, and a doc among code goes with that code.
  if (folder !== '' && tree.filesIn(folder).filter(({ path }) => isSource(path)).length > docs.length) return [];
  const series = groupBy(docs, seriesOf);
  const isInSeries = (doc: Doc): boolean =>
    /^\d{3}/.test(nameOf(doc.path)) ||
    (seriesOf(doc) !== undefined && (series.get(seriesOf(doc))?.length ?? 0) >= MIN_SERIES);
  const hasSetName = ({ path }: Doc): boolean =>
    /^[A-Z_]+\./.test(nameOf(path)) && tree.named(nameOf(path)).length >= MIN_NAMESAKES;
  return unlinked.filter((doc) => !isInSeries(doc) && !hasSetName(doc) && !/^[A-Z\d_-]{3,}\.\w+$/.test(doc.path));
}

/** What stands before the number in a doc's name. */
function seriesOf({ path }: Doc): string | undefined {
  return /^(\D*)\d/.exec(nameOf(path))?.[1];
}

function isMeantToBeFound({ path, facts, standing }: Doc): boolean {
  if (standing !== 'living' || isTemplate(path) || NOT_FOR_BROWSING.some((pattern) => pattern.test(path))) return false;
  const isHidden = ['draft', 'unlisted', 'hidden', 'orphan'].some((key) => fieldText(facts, key) === 'true');
  return (
    !isHidden &&
    !(facts.length < STUB_LENGTH && facts.links.length > 0 && (facts.headings.length === 0 || leadsAway(facts)))
  );
}

function leadsAway({ links }: Doc['facts']): boolean {
  return links.every(({ url }) => /^https?:/.test(url));
}

function whyUnreached(project: Project, { path }: Doc): string {
  const [reference] = project.references().to(path);
  return reference
    ? `Only docs that are out of reach themselves lead here, such as ${quote(reference.doc.path)}.`
    : 'No doc, navigation or agent file leads here.';
}
