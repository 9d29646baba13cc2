import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { changedSignatures } from '../contradictions/changed-signatures.js';
import { changedValues } from '../contradictions/changed-values.js';
import { proved } from '../contradictions/contradiction.js';
import { staleInChange } from './stale-in-change.js';
import { staleInHistory } from './stale-in-history.js';

const contradicted = proved(changedValues, changedSignatures);

export const staleDoc: Rule = {
  id: 'stale-doc',
  severity: 'warning',
  description:
    'A value, default or signature that a doc states has changed, or a source that it declares changed without it.',
  advice: 'Read the section against the change, and update it if it is no longer true.',
  example: 'A doc says that `sessionTimeout` is 30 minutes, and a change makes it 60.',
  whenToDisable: 'For docs that are generated from the code.',
  runsIn: 'change',
  check: (context) => withContradictions(context, staleInHistory(context)),
  checkUnasked: contradicted,
  checkChange: (context) => withContradictions(context, staleInChange(context)),
};

/** A contradiction says all that a remark on the same doc and file would, and more. */
async function withContradictions(context: RuleContext, suspected: Promise<Problem[]>): Promise<Problem[]> {
  const [proven, others] = await Promise.all([contradicted(context), suspected]);
  const docs = new Set(proven.map(({ path }) => path));
  return [...proven, ...others.filter(({ path, severity }) => severity !== 'notice' || !docs.has(path))];
}
