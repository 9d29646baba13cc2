import type { Problem, RuleContext } from '../../engine/rule.js';
import type { Comment, Link } from '../../facts/types.js';
import type { Page, Refutation, Resolution } from '../../sites/site.js';
import { blameOnChange } from './blame.js';
import { describe } from './describe.js';
import type { LinkUse } from './link-use.js';
import { lostLabels } from './lost-labels.js';

/** The links and menu entries whose file, or whose anchor, is missing. */
export async function refutedLinks(context: RuleContext, missing: Refutation['missing']): Promise<Problem[]> {
  const { project, change } = context;
  const refuted: LinkUse[] = [];
  const suspected: LinkUse[] = [];
  const sift = (path: string, link: Link, resolution: Resolution): void => {
    if (resolution.status === 'external') return;
    // Each link counts once, though two rules look at it.
    if (missing === 'path') (resolution.status === 'unverifiable' ? context.unverifiable : context.checked)(path);
    if (resolution.status === 'resolved') return;
    const refutation = resolution.status === 'refuted' ? resolution : resolution.suspicion;
    if (refutation?.missing === missing)
      (refutation === resolution ? refuted : suspected).push({ path, link, refutation });
  };
  const lost = await lostLabels(context);
  for (const doc of context.docs) {
    for (const { link, resolution } of project.links(doc)) {
      if (resolution.status === 'refuted' && isContributorBadge(doc, link)) continue;
      sift(doc.path, link, lost.get(link) ?? resolution);
    }
  }
  for (const { navigation } of project.sites.values()) {
    for (const { path, link, resolution } of navigation?.entries ?? []) {
      if (context.includes(path)) sift(path, link, resolution);
    }
  }
  const reported = change ? await blameOnChange(project, change, refuted, suspected) : refuted;
  return reported.map((use) => toProblem(context, use));
}

/** The All Contributors bot gives its badges fragments that lead nowhere by design, and would write them again. */
function isContributorBadge({ facts: { comments } }: Page, { url, line }: Link): boolean {
  const isMarker = ({ line: at, text }: Comment): boolean => at <= line && text.startsWith('ALL-CONTRIBUTORS-LIST:');
  return url.startsWith('#') && comments.findLast(isMarker)?.text.includes(':START') === true;
}

function toProblem({ project, change }: RuleContext, use: LinkUse): Problem {
  const { path, link } = use;
  const scope = { project, change };
  return {
    path,
    line: link.line,
    column: link.column,
    target: link.written,
    // Losing the file as well is a new problem.
    key: use.refutation.isUnpublished ? `unpublished ${link.written}` : undefined,
    message: describe(use),
    explain: async () => (await import('./explain.js')).explain(scope, use),
    repair: async () => (await import('./mend/index.js')).mendLink(scope, use),
  };
}
