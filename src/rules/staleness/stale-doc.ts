import type { Rule } from '../../engine/rule.js';
import { staleInChange } from './stale-in-change.js';
import { staleInHistory } from './stale-in-history.js';

export const staleDoc: Rule = {
  id: 'stale-doc',
  severity: 'warning',
  description: 'A file that a doc references changed, and the doc did not.',
  advice: 'Read the section against the change, and update it if it is no longer true.',
  example: 'A section says that `sessionTimeout` in `src/session.js` is 30, and a change edits that line alone.',
  whenToDisable: 'For docs that are generated from the code, or that only list files.',
  runsIn: 'change',
  skipsWholeCheck: true,
  check: staleInHistory,
  checkChange: staleInChange,
};
