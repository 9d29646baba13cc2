import type { RuleId } from '../config/rule-ids.js';
import type { Config } from '../config/schema.js';
import type { Rule } from './rule.js';

export interface RuleChoice {
  /** Exactly these rules, even ones that the config turns off or that a wider run would have. */
  readonly only?: readonly RuleId[];
  /** Rules of a wider run to add. */
  readonly also?: readonly RuleId[];
}

const RUNS: readonly Rule['runsIn'][] = ['change', 'check', 'audit'];

export function selectRules(
  rules: readonly Rule[],
  run: Rule['runsIn'],
  config: Config,
  choice: RuleChoice = {},
): Rule[] {
  const selected = rules.filter(({ id, runsIn, isOptedIn }) => {
    if (run === 'change' && runsIn !== 'change') return false;
    if (choice.also?.includes(id)) return true;
    if (choice.only) return choice.only.includes(id);
    if (isOptedIn && !isOptedIn(config)) return false;
    return config.rules?.[id] !== 'off' && RUNS.indexOf(runsIn) <= RUNS.indexOf(run);
  });
  return selected.map((rule) => {
    const isAsked = choice.only !== undefined || choice.also?.includes(rule.id);
    const check = run === 'audit' ? rule.checkInAudit : run === 'check' && !isAsked ? rule.checkUnasked : undefined;
    return check ? { ...rule, check } : rule;
  });
}
