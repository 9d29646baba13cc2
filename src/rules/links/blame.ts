import type { Change } from '../../engine/change.js';
import type { Project, ResolvedLink } from '../../engine/project.js';
import type { Link } from '../../facts/types.js';
import type { TreeEntry } from '../../repo/tree.js';
import { GITHUB } from '../../sites/github.js';
import type { Doubt, Refutation } from '../../sites/site.js';
import { appendTo, getOrCreate, groupBy, once } from '../../util/collections.js';
import { nameOf } from '../../util/paths.js';
import type { LinkUse } from './link-use.js';

const MIN_COPIED_LINKS = 3;
const COPIED_SHARE = 0.9;
const MAX_NAMESAKES = 50;

/** A link that the head alone can neither resolve nor refute. */
export interface DoubtedLink {
  readonly path: string;
  readonly link: Link;
  readonly doubt: Doubt;
}

/**
 * The links that a change may answer for. The engine then takes away those that the base has word for word. Only the
 * base can tell the rest: an older broken link that was respelled, moved or copied, one that a shift in its tree's
 * reading condemns, and one that cannot be refuted now, but that this very change broke.
 */
export async function blameOnChange(
  project: Project,
  change: Change,
  refuted: readonly LinkUse[],
  doubted: readonly DoubtedLink[],
): Promise<{ refuted: LinkUse[]; broken: LinkUse[] }> {
  const touched = new Set(change.files.flatMap(({ before }) => before?.path ?? []));
  const isGone = (path: string): boolean => touched.has(path) && !project.tree.has(path);
  const hasLosses = [...touched].some(isGone);
  const suspects = doubted.filter(({ path, doubt: { suspicion } }) => {
    if (hasLosses || !suspicion) return hasLosses;
    const isJudgedAtBase = suspicion.isUnproved && change.file(path);
    return isJudgedAtBase || [suspicion.path, ...(suspicion.alternatives ?? [])].some((one) => touched.has(one));
  });
  if (refuted.length + suspects.length === 0) return { refuted: [], broken: [] };
  const base = await change.base();
  const before = new LinksBefore(base, change);
  const dropped = once(() => before.droppedAndDead(project));
  const isCarriedOver = ({ path, link, refutation }: LinkUse): boolean => {
    if (!change.file(path) || before.like(path, link).some((old) => old.link.written === link.written)) return false;
    const same = dropped().get(faultOf({ ...refutation, path: change.pathBefore(refutation.path) }));
    return (same ?? dropped().get(link.written))?.pop() !== undefined;
  };
  const isCopied = ({ path, link }: LinkUse): boolean =>
    before.inOriginalOf(project, path).some((old) => old.link.url === link.url && old.resolution.status === 'refuted');
  const isLessBroken = ({ path, link, refutation }: LinkUse): boolean =>
    refutation.isUnpublished === true &&
    before.like(path, link).some(({ resolution: old }) => old.status === 'refuted' && !old.isUnpublished);
  /** The link leads where it did. Only its peers changed, and with them its tree's reading. */
  const isReadAnew = ({ path, link, refutation: { missing, route } }: LinkUse): boolean =>
    change.pathBefore(path) === path &&
    before.like(path, link).some(({ resolution: old }) => {
      // An edit to a page may take away a heading or change its slug, and cannot make its route a file's path.
      const isUnharmed = (target: string): boolean =>
        !touched.has(target) || (missing === 'path' && route === undefined);
      if (old.status === 'resolved') return old.isInferred && project.tree.has(old.path) && isUnharmed(old.path);
      return old.status === 'unverifiable' ? old.suspicion?.isUnproved : old.status === 'external' && !hasLosses;
    });
  /** A route only hints at the file that served it. The base knows. */
  const withLostFile = (use: LinkUse): LinkUse => {
    const old = use.refutation.route === undefined ? undefined : before.like(use.path, use.link)[0]?.resolution;
    if (old?.status !== 'resolved' || !isGone(old.path) || use.refutation.reason) return use;
    return { ...use, refutation: { ...use.refutation, path: old.path, isNamed: false } };
  };
  /** A page that git now ignores is written by the site's build. */
  const isBuiltForSite = ({ path, route }: Refutation): boolean =>
    route !== undefined && isGone(path) && project.snapshot.isGitIgnored(path);
  const brokenBy = ({ path, link, doubt: { suspicion } }: DoubtedLink): Refutation | undefined => {
    const [old] = before.like(path, link);
    if (!old) return suspicion?.isUnproved ? asBaseReadsIt(base, project, path, link, suspicion) : undefined;
    if (old.resolution.status !== 'resolved') return undefined;
    const { path: target, fragment } = old.resolution;
    if (isGone(target) && suspicion?.missing !== 'anchor') {
      const isBuiltNow = project.snapshot.isGitIgnored(target) || project.snapshot.locate(target).kind !== 'missing';
      const lost: Refutation = { fragment, ...suspicion, status: 'refuted', missing: 'path', path: target };
      return isBuiltNow && !suspicion ? undefined : lost;
    }
    if (!suspicion || !(touched.has(target) || change.pathBefore(path) !== path)) return undefined;
    // A widget that comes as a heading goes may well make that heading.
    const [was, is] = [base.doc(change.pathBefore(suspicion.path)), project.doc(suspicion.path)];
    return embedCount(is) <= embedCount(was) ? suspicion : undefined;
  };
  return {
    refuted: refuted
      .filter((use) => !isCarriedOver(use) && !isCopied(use) && !isLessBroken(use) && !isReadAnew(use))
      .map(withLostFile)
      .filter(({ refutation }) => !isBuiltForSite(refutation)),
    broken: suspects.flatMap((suspect) => {
      const refutation = brokenBy(suspect);
      return refutation && !isBuiltForSite(refutation) ? [{ path: suspect.path, link: suspect.link, refutation }] : [];
    }),
  };
}

/** The links that a file of the head had at the base. */
class LinksBefore {
  readonly #byUrl = new Map<string, Map<string, ResolvedLink[]>>();
  readonly #originals = new Map<string, readonly ResolvedLink[]>();

  constructor(
    private readonly base: Project,
    private readonly change: Change,
  ) {}

  in(path: string): readonly ResolvedLink[] {
    const was = this.change.pathBefore(path);
    const doc = this.base.doc(was);
    if (doc) return this.base.links(doc);
    if (!this.base.tree.has(was)) return [];
    return [...this.base.sites.values()].flatMap(
      ({ navigation }) => navigation?.entries.filter((one) => one.path === was) ?? [],
    );
  }

  /** The dead links that the change took out of its docs, by their fault and as written. */
  droppedAndDead(head: Project): Map<string, ResolvedLink[]> {
    const dead = new Map<string, ResolvedLink[]>();
    for (const { path } of this.change.files.filter(({ before }) => before)) {
      const kept = new Set(head.doc(path)?.facts.links.map(({ written }) => written));
      for (const old of this.in(path)) {
        if (old.resolution.status !== 'refuted' || kept.has(old.link.written)) continue;
        for (const key of [faultOf(old.resolution), old.link.written]) appendTo(dead, key, old);
      }
    }
    return dead;
  }

  /** Those of a namesake that had nearly all the links which the change wrote into a doc. */
  inOriginalOf(head: Project, path: string): readonly ResolvedLink[] {
    return getOrCreate(this.#originals, path, () => {
      const urls = (this.change.file(path) && head.doc(path)?.facts.links.map(({ url }) => url)) || [];
      const isOriginal = ({ path: other }: TreeEntry): boolean => {
        const had = new Set(this.base.doc(other)?.facts.links.map(({ url }) => url));
        return (
          other !== this.change.pathBefore(path) &&
          urls.filter((url) => had.has(url)).length >= urls.length * COPIED_SHARE
        );
      };
      const namesakes = urls.length < MIN_COPIED_LINKS ? [] : this.base.tree.named(nameOf(path));
      return namesakes
        .slice(0, MAX_NAMESAKES)
        .filter(isOriginal)
        .flatMap((entry) => this.in(entry.path));
    });
  }

  like(path: string, { url }: Link): readonly ResolvedLink[] {
    return getOrCreate(this.#byUrl, path, () => groupBy(this.in(path), ({ link }) => link.url)).get(url) ?? [];
  }
}

/** A missing file is as missing in other capitals. */
function faultOf({ path, fragment }: Refutation): string {
  return `\0${path.toLowerCase()}#${fragment ?? ''}`;
}

/** A change that breaks many links spoils the proof of their reading. The base still has it. */
function asBaseReadsIt(
  base: Project,
  head: Project,
  path: string,
  link: Link,
  { missing }: Refutation,
): Refutation | undefined {
  const doc = head.doc(path);
  const site = [...base.sites.keys()].find((one) => one.owns(path)) ?? GITHUB;
  const then = doc && base.sites.get(site)?.resolve(doc, link);
  return then?.status === 'refuted' && then.missing === missing && then.evidence ? then : undefined;
}

function embedCount(doc: ReturnType<Project['doc']>): number {
  return (doc?.facts.widgets?.length ?? 0) + (doc?.facts.links.filter(({ form }) => form === 'include').length ?? 0);
}
