import { quote } from '../../engine/finding.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { relatedDocs } from './related.js';
import { waysOn } from './ways-on.js';

export const oneWayLink: Rule = {
  id: 'one-way-link',
  severity: 'notice',
  description: 'A doc lists another under `related`, and that one has no way back.',
  advice: 'Link back, or list the first doc under `related` too.',
  example: '`related: [billing.md]` in `invoices.md`, while `billing.md` never mentions it.',
  whenToDisable: 'When `related` means "read this next", and is meant to go one way.',
  runsIn: 'audit',
  check({ project, docs, checked }) {
    return docs.flatMap((doc) =>
      relatedDocs(project, doc).flatMap(({ item, other }): Problem[] => {
        if (doc.standing !== 'living' || other.standing !== 'living') return [];
        checked(doc.path);
        if (waysOn(project, other).includes(doc)) return [];
        const message = `This doc calls ${quote(other.path)} related, and that one has no link back.`;
        return [{ path: doc.path, line: item.line, column: item.column, target: item.text, key: other.path, message }];
      }),
    );
  },
};
