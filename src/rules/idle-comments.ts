import { isRuleId, RULE_IDS } from '../config/rule-ids.js';
import type { Doc } from '../engine/doc.js';
import { quote } from '../engine/finding.js';
import type { Problem } from '../engine/rule.js';
import { DIRECTIVES, type Directive, directivesIn } from '../engine/suppressions.js';
import { closestWord } from '../util/similar.js';

type Slip = Pick<Problem, 'target' | 'message' | 'suggestion'>;

/** Comments that mean to turn a rule off, and do not. */
export function idleComments({ path, facts }: Doc): Problem[] {
  return directivesIn(facts.comments).flatMap((directive) =>
    slipsIn(directive).map((slip) => ({ ...slip, path, line: directive.line, column: 1, severity: 'warning' })),
  );
}

function slipsIn({ name, rules }: Directive): Slip[] {
  if (!DIRECTIVES.some((known) => known === name)) {
    const meant = closestWord(name, DIRECTIVES);
    const target = `docsteward-${name}`;
    return meant ? [{ target, message: `${quote(target)} is no directive.`, suggestion: `docsteward-${meant}` }] : [];
  }
  const unknown = rules
    .filter((rule) => !isRuleId(rule))
    .map((target) => ({
      target,
      message: `No rule is named ${quote(target)}.`,
      suggestion: closestWord(target, RULE_IDS),
    }));
  const misspelt = unknown.filter(({ target, suggestion }) => suggestion && /-/.test(target));
  // Other words are a reason that lacks its `--`, which does harm only where no rule is named.
  if (misspelt.length > 0 || unknown.length < rules.length) return misspelt;
  return unknown.slice(0, 1).map((slip) => ({ ...slip, message: `${slip.message} A reason goes after \`--\`.` }));
}
