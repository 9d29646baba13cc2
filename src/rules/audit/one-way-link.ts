import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { relatedDocs } from './related.js';
import { waysOn } from './ways-on.js';

/** Where this many go one way, and most do, `related` means "read this next". */
const MIN_FOR_A_HABIT = 10;

export const oneWayLink: Rule = {
  id: 'one-way-link',
  severity: 'notice',
  description: 'A doc lists another under `related`, and that one has no way back.',
  advice: 'Link back, or list the first doc under `related` too.',
  example: '`related: [billing.md]` in `invoices.md`, while `billing.md` never mentions it.',
  whenToDisable: 'When `related` means "read this next", and is meant to go one way.',
  runsIn: 'audit',
  check({ project, docs, checked }) {
    const pairsOf = (doc: Doc) =>
      relatedDocs(project, doc)
        .filter(({ other }) => doc.standing === 'living' && other.standing === 'living')
        .map((pair) => ({ ...pair, isMutual: waysOn(project, pair.other).includes(doc) }));
    const byDoc = new Map(project.docs.map((doc) => [doc, pairsOf(doc)]));
    const pairs = [...byDoc.values()].flat();
    const oneWay = pairs.filter(({ isMutual }) => !isMutual).length;
    if (oneWay >= MIN_FOR_A_HABIT && oneWay * 2 > pairs.length) return [];
    return docs.flatMap((doc) =>
      (byDoc.get(doc) ?? []).flatMap(({ item, other, isMutual }): Problem[] => {
        checked(doc.path);
        if (isMutual) return [];
        const message = `This doc calls ${quote(other.path)} related, and that one has no link back.`;
        return [{ path: doc.path, line: item.line, column: item.column, target: item.text, key: other.path, message }];
      }),
    );
  },
};
