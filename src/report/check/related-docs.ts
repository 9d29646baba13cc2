import type { Outcome } from '../../engine/check.js';
import { counted } from '../../engine/finding.js';
import { getOrCreate } from '../../util/collections.js';
import { compareText } from '../../util/paths.js';
import { type Blocks, details, item, list, paragraph } from '../markdown/blocks.js';
import { fileLink } from '../markdown/findings.js';
import { code, joined } from '../markdown/inline.js';
import type { WebLinks } from '../web-links.js';

const MAX_DOCS = 50;
const MAX_PATHS_PER_DOC = 5;

/** The docs that reference a changed path, for a reviewer who wants to read them. */
export function relatedDocs(outcome: Outcome, links: WebLinks): { count: number; blocks(shown: number): Blocks } {
  const docs = [...changedPathsByDoc(outcome)].sort(
    ([leftDoc, left], [rightDoc, right]) => right.size - left.size || compareText(leftDoc, rightDoc),
  );
  const toItem = ([doc, lines]: (typeof docs)[number]): ReturnType<typeof item> => {
    const paths = [...lines.keys()].slice(0, MAX_PATHS_PER_DOC).map(code);
    const rest = lines.size > paths.length && ` and ${lines.size - paths.length} more`;
    const [line] = lines.values();
    return item([fileLink(links, { path: doc, line }, code(doc)), ': ', joined(paths), rest]);
  };
  return {
    count: Math.min(docs.length, MAX_DOCS),
    blocks: (shown) =>
      docs.length > 0 &&
      details(
        `${counted(docs.length, 'doc references', 'docs reference')} the changed files`,
        list(docs.slice(0, shown).map(toItem)),
        shown < docs.length && paragraph(`${docs.length - shown} of them are not listed.`),
      ),
  };
}

/** For each doc, the changed paths with the line that references each. */
function changedPathsByDoc({ project, change }: Outcome): Map<string, Map<string, number>> {
  const byDoc = new Map<string, Map<string, number>>();
  for (const { path } of change?.files ?? []) {
    for (const { doc, line } of project.references().to(path)) {
      if (doc.standing !== 'living' || doc.path === path) continue;
      const lines = getOrCreate(byDoc, doc.path, () => new Map<string, number>());
      getOrCreate(lines, path, () => line);
    }
  }
  return byDoc;
}
