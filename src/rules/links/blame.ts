import type { Change } from '../../engine/change.js';
import type { Project, ResolvedLink } from '../../engine/project.js';
import { getOrCreate } from '../../util/collections.js';
import type { LinkUse } from './link-use.js';

/**
 * The links that a change may answer for. The engine then takes away those that the base has word for word.
 * Only the base can tell other kinds: an older broken link that was respelled when a file moved or that has gained
 * a file outside its site, and a link that cannot be refuted now, but whose target this very change took away.
 */
export async function blameOnChange(
  project: Project,
  change: Change,
  refuted: readonly LinkUse[],
  suspected: readonly LinkUse[],
): Promise<LinkUse[]> {
  const gone = new Set(change.files.flatMap(({ before }) => before?.path ?? []));
  const touched = suspected.filter(({ refutation: { path, alternatives = [] } }) =>
    [path, ...alternatives].some((one) => gone.has(one)),
  );
  if (refuted.length + touched.length === 0) return [];
  const base = await change.base();
  const linksBefore = (path: string): readonly ResolvedLink[] => {
    const doc = base.doc(change.pathBefore(path));
    return doc ? base.links(doc) : [];
  };
  const spare = new Map<string, string[]>();
  const isRespelled = ({ path, link, refutation }: LinkUse): boolean => {
    if (!change.file(path) || linksBefore(path).some((old) => old.link.written === link.written)) return false;
    const dropped = getOrCreate(spare, path, () => {
      const kept = new Set(project.doc(path)?.facts.links.map(({ written }) => written));
      return linksBefore(path).flatMap(({ link: old, resolution }) =>
        resolution.status === 'refuted' && !kept.has(old.written)
          ? [`${resolution.path}#${resolution.fragment ?? ''}`]
          : [],
      );
    });
    const index = dropped.indexOf(`${change.pathBefore(refutation.path)}#${refutation.fragment ?? ''}`);
    if (index >= 0) dropped.splice(index, 1);
    return index >= 0;
  };
  const isTakenAway = ({ path, link, refutation }: LinkUse): boolean => {
    const worked = linksBefore(path).some((old) => old.link.url === link.url && old.resolution.status === 'resolved');
    // A widget that comes as a heading goes may well make that heading.
    const [before, after] = [base.doc(change.pathBefore(refutation.path)), project.doc(refutation.path)];
    return worked && embedCount(after) <= embedCount(before);
  };
  const isLessBroken = (use: LinkUse): boolean =>
    use.refutation.isUnpublished === true &&
    linksBefore(use.path).some(
      (old) => old.link.url === use.link.url && old.resolution.status === 'refuted' && !old.resolution.isUnpublished,
    );
  return [...refuted.filter((use) => !isRespelled(use) && !isLessBroken(use)), ...touched.filter(isTakenAway)];
}

function embedCount(doc: ReturnType<Project['doc']>): number {
  return (doc?.facts.widgets?.length ?? 0) + (doc?.facts.links.filter(({ form }) => form === 'include').length ?? 0);
}
