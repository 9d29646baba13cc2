import { SEVERITIES, type Severity } from '../config/rule-ids.js';
import { createHash } from '../util/hash.js';
import { isAnswerable, isOfThePast, permitted, whereToMend } from './by-standing.js';
import { compareFindings, type LiveFinding } from './finding.js';
import type { Project } from './project.js';
import type { Raised } from './run-rules.js';

/** What makes a problem the same one at another commit, given the path that its file has there. */
export function identityOf({ rule, problem }: Raised, path: string = problem.path): string {
  return `${rule.id}\0${path}\0${problem.key ?? problem.target}`;
}

/** Findings for the `reported` problems. Repeats are numbered among `all`, so a fingerprint is the same in any run. */
export async function toFindings(
  project: Project,
  all: readonly Raised[],
  reported: readonly Raised[],
  explains: boolean,
): Promise<LiveFinding[]> {
  const repeats = new Map<string, number>();
  const seeds = new Map<Raised, string>();
  for (const raised of all.toSorted(({ problem: a }, { problem: b }) => a.line - b.line || a.column - b.column)) {
    const identity = identityOf(raised);
    const repeat = repeats.get(identity) ?? 0;
    repeats.set(identity, repeat + 1);
    seeds.set(raised, `${identity}\0${repeat}`);
  }
  const findings = reported
    .filter((raised) => isAnswerable(project, raised))
    .map(async (raised): Promise<LiveFinding> => {
      const { path, line, column, target, key, repair, sources, weight, isDoubtful, ...problem } = raised.problem;
      const explanation = explains ? await problem.explain?.() : undefined;
      const evidence = [...(explanation?.evidence ?? problem.evidence ?? []), ...whereToMend(project, path)];
      const suggestion = explanation?.suggestion ?? problem.suggestion;
      return {
        rule: raised.rule.id,
        severity: severityOf(project, raised),
        path,
        line,
        column,
        target,
        message: explanation?.message ?? problem.message,
        fingerprint: createHash('sha256')
          .update(seeds.get(raised) ?? '')
          .digest('hex')
          .slice(0, 16),
        ...(evidence.length > 0 ? { evidence } : {}),
        ...(suggestion === undefined ? {} : { suggestion }),
        key,
        repair: repair && (async () => permitted(project, raised.rule.id, await repair())),
        sources,
        weight,
        isDoubtful: explanation?.isDoubtful ?? isDoubtful,
      };
    });
  return (await Promise.all(findings)).sort(compareFindings);
}

/** A configured severity replaces the rule's own. What the rule itself holds to be milder is never raised by it. */
function severityOf(project: Project, { rule, problem }: Raised): Severity {
  const configured = project.config.rules?.[rule.id];
  let severity = problem.severity ?? rule.severity;
  if (configured && configured !== 'off') {
    severity = milder(severity, rule.severity) === rule.severity ? configured : milder(severity, configured);
  }
  return isOfThePast(project, problem.path) ? milder(severity, 'warning') : severity;
}

function milder(left: Severity, right: Severity): Severity {
  return SEVERITIES.indexOf(left) > SEVERITIES.indexOf(right) ? left : right;
}
