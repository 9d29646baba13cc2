import { isOfThePast } from '../../engine/by-standing.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { Comment, Link } from '../../facts/types.js';
import { wasWrittenBefore } from '../../history/latest-change.js';
import type { Refutation, Resolution } from '../../sites/site.js';
import { blameOnChange, type DoubtedLink } from './blame.js';
import { describe } from './describe.js';
import { mayWorkElsewhere } from './elsewhere.js';
import { isExcused } from './excuses.js';
import type { LinkUse } from './link-use.js';
import { lostLabels } from './lost-labels.js';

/** The links and menu entries whose file, or whose anchor, is missing. */
export async function refutedLinks(context: RuleContext, missing: Refutation['missing']): Promise<Problem[]> {
  const { project, change } = context;
  const refuted: LinkUse[] = [];
  const doubted: DoubtedLink[] = [];
  const sift = (path: string, link: Link, resolution: Resolution): void => {
    if (resolution.status === 'external') return;
    // Each link counts once, though two rules look at it.
    if (missing === 'path') (resolution.status === 'unverifiable' ? context.unverifiable : context.checked)(path);
    if (resolution.status === 'refuted' && resolution.missing === missing)
      refuted.push({ path, link, refutation: resolution });
    if (resolution.status === 'unverifiable' && (resolution.suspicion?.missing ?? 'path') === missing)
      doubted.push({ path, link, doubt: resolution });
  };
  const lost = await lostLabels(context);
  for (const doc of context.docs) {
    const markers = doc.facts.comments.filter(({ text }) => text.startsWith('ALL-CONTRIBUTORS-LIST:'));
    for (const { link, resolution } of project.links(doc)) {
      if (resolution.status === 'refuted' && isContributorBadge(markers, link)) continue;
      sift(doc.path, link, lost.get(link) ?? resolution);
    }
  }
  for (const { navigation } of project.sites.values()) {
    for (const { path, link, resolution } of navigation?.entries ?? []) {
      if (context.includes(path)) sift(path, link, resolution);
    }
  }
  const blamed = change ? await blameOnChange(project, change, refuted, doubted) : { refuted, broken: [] };
  const isLost = ({ refutation }: LinkUse): boolean =>
    change?.baseTree.has(refutation.path) === true && missing === 'path';
  const excuses = await Promise.all(blamed.refuted.map((use) => !isLost(use) && mayWorkElsewhere(project, use)));
  for (const [at, { path }] of blamed.refuted.entries()) if (excuses[at]) context.unverifiable(path);
  const reported = [...blamed.refuted.filter((_, at) => !excuses[at]), ...blamed.broken];
  const problems = reported.map(async (use): Promise<Problem> => {
    const problem = toProblem(context, use);
    const isMild = (await isLeftInRecord(context, use)) || (!isLost(use) && (await isExcused(project, use)));
    return isMild ? { ...problem, severity: 'notice' } : problem;
  });
  return Promise.all(problems);
}

/** Nobody expects a change to mend the old notes that it leaves behind, unless a site publishes them. */
async function isLeftInRecord({ project, change }: RuleContext, { path, link }: LinkUse): Promise<boolean> {
  const doc = project.doc(path);
  if (!change || doc?.site.renderer !== 'github' || !isOfThePast(project, path)) return false;
  return wasWrittenBefore(change, doc, link.written);
}

/** The All Contributors bot gives its badges fragments that lead nowhere by design, and would write them again. */
function isContributorBadge(markers: readonly Comment[], { url, line }: Link): boolean {
  return url.startsWith('#') && markers.findLast((marker) => marker.line <= line)?.text.includes(':START') === true;
}

function toProblem({ project, change }: RuleContext, use: LinkUse): Problem {
  const { path, link } = use;
  const { evidence, isUnproved } = use.refutation;
  const scope = { project, change };
  return {
    path,
    line: link.line,
    column: link.column,
    target: link.written,
    // Losing the file as well is a new problem.
    key: use.refutation.isUnpublished ? `unpublished ${link.written}` : undefined,
    message: describe(use),
    evidence: evidence === undefined ? undefined : [{ message: evidence }],
    explain: async () => (await import('./explain.js')).explain(scope, use),
    repair: isUnproved ? undefined : async () => (await import('./mend/index.js')).mendLink(scope, use),
  };
}
