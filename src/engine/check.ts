import type { Tree } from '../repo/tree.js';
import { groupBy } from '../util/collections.js';
import { ancestorsOf } from '../util/paths.js';
import { type Change, openChange } from './change.js';
import type { Doc } from './doc.js';
import type { LiveFinding } from './finding.js';
import { subtractOlder } from './older-problems.js';
import { openProject, type Project, type SkippedFile } from './project.js';
import type { Rule } from './rule.js';
import { type Raised, runRules } from './run-rules.js';
import type { Tally } from './tally.js';
import { toFindings } from './to-findings.js';
import type { Workspace } from './workspace.js';

export interface CheckScope {
  /** Report only on these files and folders. */
  readonly paths?: readonly string[];
  /** False leaves out the evidence and suggestions that cost a look at history. */
  readonly explains?: boolean;
}

export interface Outcome {
  readonly project: Project;
  readonly change?: Change;
  /** The docs within the scope that were checked, and those that could not be. */
  readonly docs: readonly Doc[];
  readonly skipped: readonly SkippedFile[];
  readonly findings: readonly LiveFinding[];
  readonly tally: Tally;
}

/** Everything that is wrong in one state of a repository. */
export async function checkProject(project: Project, rules: readonly Rule[], scope: CheckScope = {}): Promise<Outcome> {
  project.workspace.onProgress?.(`Checking ${project.docs.length} docs`);
  const { raised, tally } = await runRules(project, rules, inScope(scope));
  const findings = await toFindings(project, raised, raised, scope.explains ?? true);
  return { project, findings, tally, ...filesWithin(project, scope) };
}

/** What a change broke, in any doc, touched or not. `base` is the tree of the merge base. */
export async function checkChange(
  workspace: Workspace,
  base: Tree,
  head: Tree,
  rules: readonly Rule[],
  scope: CheckScope = {},
): Promise<Outcome> {
  const [project, change] = await Promise.all([openProject(workspace, head, true), openChange(workspace, base, head)]);
  const { raised, tally } = await runRules(project, rules, inScope(scope), change);
  const byKind = groupBy(raised, ({ rule }) => (rule.checkChange ? 'new' : 'undated'));
  const reported: Raised[] = [
    ...(byKind.get('new') ?? []),
    ...(await subtractOlder(byKind.get('undated') ?? [], change)),
  ];
  const findings = await toFindings(project, raised, reported, scope.explains ?? true);
  return { project, change, findings, tally, ...filesWithin(project, scope) };
}

function inScope({ paths = [''] }: CheckScope): (path: string) => boolean {
  const named = new Set(paths);
  return named.has('') ? () => true : (path) => named.has(path) || ancestorsOf(path).some((one) => named.has(one));
}

function filesWithin({ docs, skipped }: Project, scope: CheckScope): Pick<Outcome, 'docs' | 'skipped'> {
  const isWanted = inScope(scope);
  return { docs: docs.filter(({ path }) => isWanted(path)), skipped: skipped.filter(({ path }) => isWanted(path)) };
}
