import type { RuleId } from '../config/rule-ids.js';
import { getOrCreate, mapInSlices, once } from '../util/collections.js';
import type { Change } from './change.js';
import { docsLinkingInto } from './name-index.js';
import type { Project } from './project.js';
import type { Problem, Rule, RuleContext } from './rule.js';
import { suppressedLines } from './suppressions.js';
import type { Counts, Tally } from './tally.js';

export interface Raised {
  readonly rule: Rule;
  readonly problem: Problem;
}

/** Past this, each rule fills its own requests, and all of them side by side would take much of a server's memory. */
const MANY_DOCS = 2000;

/** The problems that rules raise in the wanted files, less those that a comment turns off. */
export async function runRules(
  project: Project,
  rules: readonly Rule[],
  isWanted: (path: string) => boolean,
  change?: Change,
): Promise<{ raised: Raised[]; tally: Tally }> {
  project.workspace.signal?.throwIfAborted();
  const docs = project.docs.filter(({ path }) => isWanted(path));
  const includes = (path: string): boolean => isWanted(path) && !project.roles.isIgnored(path);
  const linking = once(async () =>
    change ? (await docsLinkingInto(project, change)).filter(({ path }) => isWanted(path)) : docs,
  );
  const tally = new Map<RuleId, Map<string, Counts>>();
  const atOnce = !change && project.workspace.repository.isRemote && docs.length > MANY_DOCS ? 2 : rules.length;
  const raised = await mapInSlices(rules, atOnce, async (rule): Promise<Raised[]> => {
    const byPath = getOrCreate(tally, rule.id, () => new Map<string, Counts>());
    const counter =
      (kind: keyof Counts) =>
      (path: string, count: number = 1): void => {
        if (count > 0) getOrCreate(byPath, path, () => ({ checked: 0, unverifiable: 0 }))[kind] += count;
      };
    const counters = { checked: counter('checked'), unverifiable: counter('unverifiable') };
    const context: RuleContext = {
      project,
      docs: rule.judgesLinks ? await linking() : docs,
      includes,
      change,
      ...counters,
    };
    const problems = await (change && rule.checkChange
      ? rule.checkChange({ ...context, change })
      : rule.check(context));
    const known = new Map<string, (line: number) => boolean>();
    const suppressed = (path: string): ((line: number) => boolean) =>
      getOrCreate(known, path, () => suppressedLines(project.doc(path)?.facts.comments ?? [], rule.id));
    return problems
      .filter(({ path, line }) => isWanted(path) && !suppressed(path)(line))
      .map((problem) => ({ rule, problem }));
  });
  return { raised: raised.flat(), tally };
}
