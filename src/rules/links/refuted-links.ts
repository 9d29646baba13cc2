import { quote } from '../../engine/finding.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { mendLink } from './mend/index.js';

export function refutedLinks(
  { project, change, docs, checked, unverifiable }: RuleContext,
  missing: 'path' | 'anchor',
): Problem[] {
  const problems: Problem[] = [];
  for (const doc of docs) {
    for (const { link, resolution } of project.links(doc)) {
      if (resolution.status === 'external') continue;
      if (missing === 'path') (resolution.status === 'unverifiable' ? unverifiable : checked)(doc.path);
      if (resolution.status !== 'refuted' || resolution.missing !== missing) continue;
      const message =
        missing === 'path'
          ? `${quote(resolution.path)} does not exist.`
          : `${quote(resolution.path)} has no heading or anchor ${quote(`#${resolution.fragment}`)}.`;
      const repair: Problem['repair'] = () => mendLink({ project, change }, doc, link, resolution);
      problems.push({ path: doc.path, line: link.line, column: link.column, target: link.written, message, repair });
    }
  }
  return problems;
}
