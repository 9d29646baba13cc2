import type { RuleId } from '../config/rule-ids.js';
import { permitted } from '../engine/by-standing.js';
import { checkChange, checkProject, type Outcome } from '../engine/check.js';
import type { LiveFinding } from '../engine/finding.js';
import { openProject, type Project } from '../engine/project.js';
import type { Tree } from '../repo/tree.js';
import { getOrCreate } from '../util/collections.js';
import { isWithin } from '../util/paths.js';
import { type Archival, planArchiving } from './archive/index.js';
import type { Draft } from './draft.js';
import { openEditor } from './editor.js';
import { type Candidate, candidatesFor } from './fix.js';
import { judgingRules } from './judging-rules.js';
import { type Judge, sift } from './sift.js';

export interface PlanOptions {
  /** Mend only what changed since this tree, that of a merge base. */
  readonly base?: Tree;
  /** Mend only files below this folder. */
  readonly folder?: string;
  /** Mend only the findings of these rules. The others still judge the result. */
  readonly only?: readonly RuleId[];
  /** Ids of fixes that need approval and have it. */
  readonly approved?: ReadonlySet<string>;
  /** Ids of fixes to leave out. */
  readonly declined?: ReadonlySet<string>;
}

/** One fix can make room for another: quotes mend the YAML, then a key is added, then the index follows. */
const MAX_ROUNDS = 50;

/** Finds the fixes of a draft, and tries them on it. */
export class Planner implements Judge {
  /** Findings that a fix added and that no later round mended after all. */
  readonly #neverMended = new Set<string>();
  /** Each file's bytes as they were first read. */
  readonly originals = new Map<string, Uint8Array | undefined>();

  constructor(
    private readonly project: Project,
    private readonly options: PlanOptions,
  ) {}

  async check(tree: Tree): Promise<Outcome> {
    const { workspace, config } = this.project;
    const { base, only } = this.options;
    const rules = judgingRules(config, base ? 'change' : 'audit', only);
    const scope = { explains: false };
    if (base) return checkChange(workspace, base, tree, rules, scope);
    return checkProject(tree === this.project.tree ? this.project : await openProject(workspace, tree), rules, scope);
  }

  async isFollowedUp(finding: LiveFinding, draft: Draft): Promise<boolean> {
    if (this.#neverMended.has(draft.identityOf(finding)) || !this.#isWanted(finding)) return false;
    return (await candidatesFor([finding])).some((candidate) => this.#isAllowed(candidate));
  }

  async candidates(draft: Draft): Promise<Candidate[]> {
    const [repairs, archivals] = await Promise.all([
      candidatesFor(draft.outcome.findings.filter((finding) => this.#isWanted(finding))),
      this.archivals(draft),
    ]);
    const moves = archivals.flatMap(({ candidate }) => candidate ?? []);
    return [...repairs, ...moves.filter(({ fix, repair }) => permitted(draft.outcome.project, fix.rule, repair))];
  }

  async archivals({ outcome }: Draft): Promise<Archival[]> {
    const { base, only, folder = '' } = this.options;
    if (base || only) return [];
    return (await outcome.project.derive(planArchiving)).filter(({ verdict }) => isWithin(verdict.path, folder));
  }

  /** Applies fixes until none is left that holds, which is why a second run finds nothing. */
  async settle(start: Draft): Promise<Draft> {
    let draft = start;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const allowed = (await this.candidates(draft)).filter((candidate) => this.#isAllowed(candidate));
      const next = await this.#firstThatHolds(draft, allowed);
      if (!next) break;
      draft = next;
    }
    return draft;
  }

  /** Notes the findings that a finished draft added. When there are any, the plan must be made again. */
  distrust(draft: Draft, start: Draft): boolean {
    const added = draft.addedSince(start);
    for (const finding of added) this.#neverMended.add(draft.identityOf(finding));
    return added.length > 0;
  }

  /** The candidates that would hold on top of a draft. */
  async proved(draft: Draft, candidates: readonly Candidate[]): Promise<Set<Candidate>> {
    const held = new Set<Candidate>();
    for await (const { applied } of this.#sifted(draft, candidates)) for (const one of applied) held.add(one);
    return held;
  }

  /** Safe fixes go first, since an approval was given with them in place. */
  async #firstThatHolds(draft: Draft, candidates: readonly Candidate[]): Promise<Draft | undefined> {
    for (const needsApproval of [undefined, true]) {
      const kind = candidates.filter(({ repair }) => repair.needsApproval === needsApproval);
      for await (const next of this.#sifted(draft, kind)) if (next !== draft) return next;
    }
    return undefined;
  }

  async *#sifted(draft: Draft, candidates: readonly Candidate[]): AsyncGenerator<Draft> {
    const editor = await openEditor(this.project.workspace.repository, draft.outcome.project.tree, candidates);
    for (const [path, bytes] of editor.contents) getOrCreate(this.originals, path, () => bytes);
    for (const batch of editor.batches) yield sift(draft, editor, batch, this);
  }

  #isWanted({ rule, path }: LiveFinding): boolean {
    const { only, folder = '' } = this.options;
    return isWithin(path, folder) && (only?.includes(rule) ?? true);
  }

  #isAllowed({ fix, repair }: Candidate): boolean {
    const { approved, declined } = this.options;
    return !declined?.has(fix.id) && (!repair.needsApproval || approved?.has(fix.id) === true);
  }
}
