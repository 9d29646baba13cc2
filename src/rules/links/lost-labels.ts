import { quote } from '../../engine/finding.js';
import type { RuleContext } from '../../engine/rule.js';
import type { Link } from '../../facts/types.js';
import type { Refutation } from '../../sites/site.js';

/**
 * The links to a label that their site once had. History settles the doubt that another project or the build supplies
 * it, and shows the page in which to look for its successor.
 */
export async function lostLabels({ project, change, docs }: RuleContext): Promise<Map<Link, Refutation>> {
  const misses = docs.flatMap((doc) =>
    project
      .links(doc)
      .filter(({ resolution: { status } }) => status === 'refuted' || status === 'unverifiable')
      .flatMap(({ link, resolution }) => {
        const refutation = resolution.status === 'unverifiable' ? resolution.suspicion : resolution;
        return refutation?.status === 'refuted' && refutation.label
          ? [{ doc, link, refutation, label: refutation.label }]
          : [];
      }),
  );
  if (misses.length === 0) return new Map();
  const { findFormerLabel } = await import('../../history/labels.js');
  const lost = misses.map(async ({ doc, link, refutation, label }) => {
    const former = await findFormerLabel({ project, change }, doc, label);
    if (!former) return [];
    const when = former.commit
      ? `in ${former.commit.slice(0, 7)}`
      : change
        ? 'before this change'
        : 'in the last commit';
    const reason = `${quote(former.path)} still had this label ${when}, and no page has it now.`;
    const path = change?.files.find(({ before }) => before?.path === former.path)?.path ?? former.path;
    return [
      [link, { ...refutation, reason, ...(project.doc(path) && { path, fragment: label, alternatives: [] }) }] as const,
    ];
  });
  return new Map((await Promise.all(lost)).flat());
}
