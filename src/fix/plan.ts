import type { Project } from '../engine/project.js';
import type { FileChange } from '../repo/repository.js';
import { compareText } from '../util/paths.js';
import type { Archival } from './archive/index.js';
import type { Verdict } from './archive/verdict.js';
import { Draft } from './draft.js';
import type { Candidate, Fix } from './fix.js';
import { Planner, type PlanOptions } from './planner.js';
import { withProposals } from './proposals.js';

export interface Plan {
  /** The safe fixes and the approved ones. */
  readonly fixes: readonly Fix[];
  /** What they do to the files. Where content changes, both entries carry their bytes. */
  readonly changes: readonly FileChange[];
  /** Fingerprints of the findings that go, also those that another finding's fix happens to mend. */
  readonly cleared: readonly string[];
  /** Fixes that hold, and wait for approval. */
  readonly offers: readonly Fix[];
  /** Declined fixes that would otherwise be among `fixes`. */
  readonly declined: readonly Fix[];
  readonly verdicts: readonly Verdict[];
}

/** Works out the fixes for a project, each proved by checking the project again with it applied. Writes nothing. */
export async function planFixes(project: Project, options: PlanOptions = {}): Promise<Plan> {
  const planner = new Planner(project, options);
  const start = new Draft(await planner.check(project.tree));
  let draft = await planner.settle(start);
  while (planner.distrust(draft, start)) draft = await planner.settle(start);
  const left = await planner.candidates(draft);
  const unapproved = left.filter(({ fix, repair }) => repair.needsApproval && !options.approved?.has(fix.id));
  const declined = left.filter((one) => options.declined?.has(one.fix.id) && !unapproved.includes(one));
  const proved = await planner.proved(draft, [...unapproved, ...declined]);
  const fixes = fixesOf(draft.applied);
  const gone = start.outcome.findings.filter((finding) => draft.count(start.identityOf(finding)) === 0);
  const plan: Plan = {
    fixes,
    cleared: [...fixes.flatMap(({ fingerprints }) => fingerprints), ...gone.map(({ fingerprint }) => fingerprint)],
    changes: draft.changesFrom(project.tree, planner.originals),
    offers: fixesOf(unapproved.filter((one) => proved.has(one))),
    declined: fixesOf(declined.filter((one) => proved.has(one))),
    verdicts: [
      ...fixes.flatMap(({ rule, path, proof }): Verdict[] =>
        rule === 'archive' ? [{ path, verdict: rule, reason: proof }] : [],
      ),
      ...(await planner.archivals(draft)).map((archival) => verdictOf(archival, proved)),
    ],
  };
  return withProposals(project, plan, options);
}

function fixesOf(candidates: readonly Candidate[]): Fix[] {
  const fixes = [...new Map(candidates.toReversed().map(({ fix }) => [fix.id, fix])).values()];
  return fixes.reverse().sort((left, right) => compareText(left.path, right.path) || left.line - right.line);
}

function verdictOf({ verdict, candidate }: Archival, proved: ReadonlySet<Candidate>): Verdict {
  if (!candidate || proved.has(candidate)) return verdict;
  return {
    path: verdict.path,
    verdict: 'keep',
    reason: 'Its place in the archive is taken, or moving it would add a finding.',
  };
}
