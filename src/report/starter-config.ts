import { Document, isMap, isScalar, visit } from 'yaml';
import type { Config } from '../config/schema.js';
import type { Project } from '../engine/project.js';
import { requiredByTables } from '../rules/audit/missing-doc.js';
import { followsConvention, inferConventions } from '../rules/front-matter/conventions.js';
import { findIndexes, type Index } from '../rules/housekeeping/find-indexes.js';
import { isNamedArchitecture } from '../rules/hygiene/architecture-clutter.js';
import { isNamedAsRecord } from '../standing/names.js';
import { groupBy } from '../util/collections.js';
import { isGlob } from '../util/glob.js';
import { ancestorsOf, folderOf } from '../util/paths.js';

const MAX_RECORDS = 12;
/** Longer lists get a line for each item. */
const MAX_INLINE_LENGTH = 70;

const COMMENTS: Readonly<Record<string, string>> = {
  sites: 'What publishes the docs. Links in any other doc are judged as github.com shows them.',
  frontmatter: 'The keys that nearly all of these docs have. With this list, no further convention is inferred.',
  architecture: 'Docs that should say how the system is built, and nothing else.',
  audit: 'The indexes to keep in step, and the docs that must exist. A listed index that lags is a warning.',
  records: 'Docs that describe the past: never stale, and a broken link is only a warning. This adds to the defaults.',
};

const CLOSING_COMMENT = ` Files to leave out:
 ignore: [drafts/**]

 A rule's severity (error, warning, notice or "off"). \`docsteward explain\` lists the rules:
 rules: { stale-doc: notice }

 The code that a doc covers, so that a change to it asks for a look at the doc:
 watch: { docs/api.md: [src/routes/**] }`;

/** A config that spells out what is found with none, so it changes no finding until it is edited. */
export function starterConfig(project: Project): string {
  const sections = filled({
    sites: sitesOf(project),
    frontmatter: conventionsOf(project),
    records: recordsOf(project),
    architecture: project.docs
      .filter(({ path, standing }) => standing === 'living' && isNamedArchitecture(path) && canBePattern(path))
      .map(({ path }) => path),
    audit: filled({
      indexes: indexesOf(project),
      required: [...new Set(requiredByTables(project).map(({ doc }) => doc))].filter(canBePattern),
    }),
  });
  const document = new Document({ version: 1, ...sections }, { aliasDuplicateObjects: false });
  document.commentBefore = ' Settings for Docsteward. Every key is optional.';
  document.comment = CLOSING_COMMENT;
  for (const { key } of isMap(document.contents) ? document.contents.items : []) {
    const comment = isScalar(key) && COMMENTS[String(key.value)];
    if (comment) Object.assign(key, { spaceBefore: true, commentBefore: ` ${comment}` });
  }
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && list.items.join(', ').length <= MAX_INLINE_LENGTH;
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 0 });
}

function filled(sections: Record<string, object>): Record<string, object> {
  return Object.fromEntries(Object.entries(sections).filter(([, entries]) => Object.keys(entries).length > 0));
}

function indexesOf(project: Project): Pick<Index, 'path' | 'files'>[] {
  return findIndexes(project)
    .filter(({ path }) => canBePattern(path))
    .map(({ path, files }) => ({ path, files }));
}

function sitesOf({ docs }: Project): NonNullable<Config['sites']> {
  return [...new Set(docs.map(({ site }) => site))]
    .filter(({ renderer }) => renderer !== 'github')
    .map(({ renderer, root }) => (root === '' ? { renderer } : { renderer, root }));
}

function conventionsOf(project: Project): NonNullable<Config['frontmatter']> {
  const apart = groupBy(
    project.docs.map(({ path }) => path).filter((path) => !followsConvention(path)),
    folderOf,
  );
  const conventions = inferConventions(project).filter(({ folder }) => canBePattern(folder));
  return [...groupBy(conventions, ({ required }) => JSON.stringify(required.toSorted())).values()].map((same) => ({
    files: same.flatMap(({ folder }) => [
      folder === '' ? '*' : `${folder}/*`,
      ...(apart.get(folder) ?? []).map((path) => `!${path}`),
    ]),
    required: [...(same[0]?.required ?? [])],
  }));
}

/** The places with the most records. What is left out stays a record: this list only adds to the defaults. */
function recordsOf({ docs }: Project): string[] {
  const placeOf = (path: string): string => {
    const folder = ancestorsOf(path).findLast((above) => above !== '' && isNamedAsRecord(`${above}/page.md`));
    return folder === undefined ? path : `${folder}/**`;
  };
  const paths = docs.map(({ path }) => path).filter((path) => isNamedAsRecord(path) && canBePattern(path));
  return [...groupBy(paths, placeOf)]
    .sort(([, left], [, right]) => right.length - left.length)
    .slice(0, MAX_RECORDS)
    .map(([place]) => place)
    .sort();
}

function canBePattern(path: string): boolean {
  return !isGlob(path) && !path.startsWith('!');
}
