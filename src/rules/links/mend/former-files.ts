import type { Project } from '../../../engine/project.js';
import { pastPaths } from '../../../history/past-paths.js';
import { latestChanges, type Scope } from '../../../history/trace.js';
import { routeKeyOf } from '../../../sites/inferred/route-names.js';
import type { Refutation } from '../../../sites/site.js';
import { isMarkdown } from '../../../sites/website/folders.js';
import { groupBy } from '../../../util/collections.js';
import { memoize } from '../memoize.js';

/** The files that may have served a dead link. A route leaves out ordering numbers, so only the past knows those. */
export async function filesFor(
  scope: Scope,
  { path, alternatives = [], route, evidence }: Refutation,
): Promise<string[]> {
  const paths = [path, ...alternatives];
  if (route === undefined || evidence === undefined) return paths;
  const former = await scope.project.derive(formerDocsByRoute)(scope.change);
  const namesakes = paths.flatMap((one) => former.get(routeKeyOf(one)) ?? []);
  return [...new Set([...paths, ...namesakes])];
}

function formerDocsByRoute(project: Project): (change: Scope['change']) => Promise<Map<string, string[]>> {
  const { tree } = project;
  return memoize(async (change: Scope['change']) => {
    const latest = await latestChanges({ project, change });
    const paths = [
      ...latest.flatMap(({ before }) => before?.path ?? []),
      ...(await pastPaths({ project, change }, [])).paths,
    ];
    return groupBy(
      paths.filter((path) => isMarkdown(path) && !tree.has(path)),
      routeKeyOf,
    );
  });
}
