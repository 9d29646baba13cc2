import type { Definition } from '../../code/definition.js';
import { definitionsIn } from '../../code/find-definitions.js';
import { anyLost, compareWhere, definesThat, revisionsOf } from '../../code/revisions.js';
import { findHolders, searchedFiles } from '../../code/search.js';
import { isOwnSource } from '../../code/source-files.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import type { StatedRoute } from '../../facts/claims/statements.js';
import { readText } from '../../history/versions.js';
import type { TreeEntry } from '../../repo/tree.js';
import { groupBy } from '../../util/collections.js';
import { wholeWord } from '../../util/text.js';
import { type Contradiction, statementsIn } from './contradiction.js';

const PARAMETER = /^[:{<[*$]/;
/** Frameworks that route by folder. */
const ROUTE_FILE =
  /(?:^|\/)(?:app|src\/routes)(\/.+)\/(?:route|\+server)\.[jt]s$|(?:^|\/)pages(\/api\/.+?)(?:\/index)?\.[jt]s$/;

/** HTTP routes that a doc gives, and that the server had and has no longer. */
export async function lostRoutes(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const revisions = (await revisionsOf(context)).filter(({ before }) => isOwnSource(project, before));
  if (!(await anyLost(project, revisions, 'paths'))) return [];
  const claims = await statementsIn(context, 'routes');
  if (claims.length === 0) return [];
  const byPart = groupBy(
    claims.flatMap((claim) => fixedPartsOf(claim.text).map((part) => ({ part, claim }))),
    ({ part }) => part,
  );
  const removed = revisions
    .filter(({ before, after }) => !after && ROUTE_FILE.test(before.path))
    .map((one) => ({ ...one, old: routeOfFile(one.before.path), now: [] }));
  const files = await compareWhere(project, revisions, ({ paths }) =>
    paths.filter((name) =>
      byPart.get(fixedPartsOf(name).at(-1) ?? '')?.some(({ claim }) => serves({ name, kind: 'route', line: 0 }, claim)),
    ),
  );
  const found = [...files, ...removed].flatMap((file) => {
    const kept = new Set(file.now.map(({ owner, name }) => `${owner} ${name}`));
    return file.old
      .filter(({ kind, owner, name }) => kind === 'route' && !kept.has(`${owner} ${name}`))
      .flatMap((route) =>
        (byPart.get(fixedPartsOf(route.name).at(-1) ?? '') ?? []).map(({ claim, part }) => ({
          claim,
          part,
          route,
          file,
        })),
      )
      .filter(
        ({ claim, route }) =>
          serves(route, claim) && (claim.method || claim.text.split('/').length === route.name.split('/').length),
      );
  });
  if (found.length === 0) return [];
  const { files: searched, isComplete } = searchedFiles(project);
  const own = searched.filter((entry) => isOwnSource(project, entry));
  const holders = await findHolders(project, own, new Set(found.map(({ part }) => part)));
  const current = [
    ...(await definitionsIn(project, [...new Set([...holders.values()].flat())], ({ name }) => name.startsWith('/'))),
    ...own.flatMap(({ path }) => routeOfFile(path)),
  ];
  const unserved = found.filter(({ claim, part }) => {
    // A router may be mounted under the path, or a table may hold it.
    const mayServe = (one: Definition): boolean =>
      one.kind === 'route' ? serves(one, claim) : fixedPartsOf(one.name).at(-1) === part;
    return isComplete && !current.some(mayServe);
  });
  const areWritten = await Promise.all(
    unserved.map(({ route, part }) => isStillWritten(project, route, holders.get(part) ?? [])),
  );
  return unserved
    .filter((_, at) => !areWritten[at])
    .map(({ claim, route, file }) => ({
      doc: claim.doc,
      excerpt: claim,
      key: `${claim.method ?? ''} ${claim.text}`,
      revision: file,
      holds:
        route.line === 0
          ? async () => true
          : definesThat(project, (outline) => outline.some((one) => one.kind === 'route' && serves(one, claim))),
      message: (when) =>
        `The route ${quote(`${route.owner ?? ''} ${route.name}`.trim())} was removed from ${quote(file.before.path)}${when}, and nothing serves it now.`,
    }));
}

/** Routes are declared in more ways than can be read, so a string that ends in a longer one keeps it alive. */
async function isStillWritten(
  project: Project,
  { name, owner }: Definition,
  holders: readonly TreeEntry[],
): Promise<boolean> {
  const tail = fixedPartsOf(name)
    .slice(-2)
    .map((part) => wholeWord(part).source);
  if (tail.length < 2) return false;
  const written = new RegExp(`/${tail.join('/(\\S{1,20}/)?')}["'\`]`);
  const texts = await Promise.all(holders.map((entry) => readText(project, entry)));
  const isOtherMethod = (line: string): boolean =>
    owner !== undefined && (/\b(get|post|put|patch|delete)\b/i.exec(line)?.[0] ?? owner).toUpperCase() !== owner;
  return texts.some((text) => text?.split('\n').some((line) => written.test(line) && !isOtherMethod(line)));
}

function fixedPartsOf(path: string): string[] {
  return path.split('/').filter((part) => part !== '' && !PARAMETER.test(part));
}

/** A route may be mounted under a prefix, so it is held against the end of a path. */
function serves({ name, owner }: Definition, { text, method }: StatedRoute): boolean {
  const parts = name.split('/').filter(Boolean);
  const stated = text.split('/').filter(Boolean).slice(-parts.length);
  const isSameMethod = !owner || !method || owner === method;
  return (
    isSameMethod &&
    fixedPartsOf(name).length > 0 &&
    stated.length === parts.length &&
    parts.every((part, index) => PARAMETER.test(part) || part === stated[index])
  );
}

function routeOfFile(path: string): Definition[] {
  const [, folder, page] = ROUTE_FILE.exec(path) ?? [];
  const name = (folder ?? page)?.replace(/\/\([^/]*\)/g, '');
  return name ? [{ name, kind: 'route', line: 0 }] : [];
}
