import { isRuleId } from '../config/rule-ids.js';
import { counted, listed, quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { Fix } from '../fix/fix.js';
import { type Proposal, proposalFix } from '../fix/proposals.js';
import { groupBy, isDefined } from '../util/collections.js';
import { ancestorsOf, isWithin } from '../util/paths.js';
import type { AuditFinding } from './audit.js';
import { markOf } from './choices.js';
import type { Choice, TrendPoint } from './record-schema.js';
import { everyWeek } from './trend.js';

const REPEATED = 3;
const MAX_REMEMBERED = 8;
/** What a record is still checked for, so that only `ignore` silences it. */
const ALSO_IN_RECORDS = /^(broken-|undefined-reference|frontmatter-|dead-url|banned-pattern)/;
/** Stands in a week's point for any new safe fix. */
const ANY_FIX = 'any';

type Reasoned = readonly [Proposal, reason: string];

/** What a week's point keeps of its new safe fixes, so that later weeks can tell which recur. */
export function fixMarks(added: readonly AuditFinding[]): string[] {
  const fixable = added.filter(({ remedy }) => remedy === 'fix');
  return fixable.length === 0
    ? []
    : [ANY_FIX, ...new Set(fixable.flatMap((one) => replacementMark(one) ?? []))].slice(0, MAX_REMEMBERED);
}

/** The edits to the config that would spare people what they keep doing. Each waits for approval. */
export async function proposeRules(
  project: Project,
  choices: readonly Choice[],
  trend: readonly TrendPoint[],
  findings: readonly AuditFinding[],
): Promise<Fix[]> {
  const dismissed = choices.filter(({ until, rules }) => until === undefined && rules !== undefined);
  const proposals = [...fromDismissals(project, dismissed), ...fromRecurringFixes(trend, findings)];
  return (await Promise.all(proposals.map(([one, reason]) => proposalFix(project, one, reason)))).filter(isDefined);
}

function fromDismissals({ tree }: Project, dismissed: readonly Choice[]): Reasoned[] {
  const left = new Set(dismissed);
  const folders = [...new Set(dismissed.flatMap(({ folder }) => (folder ? [folder, ...ancestorsOf(folder)] : [])))];
  // The deepest first, so that no more is left out than the dismissals speak for.
  const byFolder = folders
    .filter((folder) => folder !== '' && tree.isFolder(folder))
    .sort((one, other) => other.length - one.length)
    .flatMap((folder): Reasoned[] => {
      const own = [...left].filter((choice) => isWithin(choice.folder ?? '', folder));
      if (own.length < REPEATED) return [];
      for (const choice of own) left.delete(choice);
      const rules = [...new Set(own.flatMap((choice) => choice.rules ?? []))];
      const kind = rules.some((rule) => ALSO_IN_RECORDS.test(rule)) ? 'ignore' : 'records';
      return [[[kind, folder], `${counted(own.length, 'job')} there were dismissed, for ${listed(rules.map(quote))}.`]];
    });
  const byRule = [...groupBy(left, ({ rules }) => rules?.join() ?? '')].flatMap(([rule, own]): Reasoned[] =>
    isRuleId(rule) && own.length >= REPEATED && !rule.startsWith('broken-')
      ? [[['off', rule], `${counted(own.length, 'job')} of that rule were dismissed.`]]
      : [],
  );
  return [...byFolder, ...byRule];
}

function fromRecurringFixes(trend: readonly TrendPoint[], findings: readonly AuditFinding[]): Reasoned[] {
  const recurring = everyWeek(trend, ({ fixes = [] }) => fixes);
  const banned = recurring.flatMap((mark): Reasoned[] => {
    const { target, suggestion } = findings.find((finding) => replacementMark(finding) === mark) ?? {};
    return target && suggestion ? [[['banned', target, suggestion], 'It was written anew three weeks running.']] : [];
  });
  if (banned.length > 0 || !recurring.includes(ANY_FIX)) return banned;
  return [[['automatic'], 'There were new safe fixes three weeks running.']];
}

/** A relative path or an anchor means something else in each doc, so it cannot be banned. */
function replacementMark({ target, suggestion }: AuditFinding): string | undefined {
  return suggestion === undefined || /^[.#]/.test(target) ? undefined : markOf(target, suggestion);
}
