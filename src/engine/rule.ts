import type { RuleId, Severity } from '../config/rule-ids.js';
import type { Config } from '../config/schema.js';
import type { Position } from '../facts/types.js';
import type { Change } from './change.js';
import type { Doc } from './doc.js';
import type { Finding, Workings } from './finding.js';
import type { Project } from './project.js';

export type Explanation = Partial<Pick<Finding, 'message' | 'evidence' | 'suggestion'>> & Pick<Workings, 'isDoubtful'>;

/** What a rule reports. The engine makes a finding of it. */
export interface Problem
  extends Position,
    Workings,
    Pick<Finding, 'path' | 'target' | 'message' | 'evidence' | 'suggestion'> {
  /** When it is not the rule's own. */
  readonly severity?: Severity;
  /** Costly detail, worked out only for problems that are reported. */
  readonly explain?: () => Promise<Explanation | undefined>;
}

export interface RuleContext {
  readonly project: Project;
  /** The docs to check. Others can be looked at through `project`. */
  readonly docs: readonly Doc[];
  /** Whether problems in a file are wanted. For rules that check files other than docs. */
  includes(path: string): boolean;
  /** Set while the head of a change is checked. */
  readonly change?: Change;
  /** Counts things in a file that were judged, right or wrong. The score is a share of them. */
  checked(path: string, count?: number): void;
  /** Counts references that could be neither resolved nor refuted. */
  unverifiable(path: string, count?: number): void;
}

export interface ChangeContext extends RuleContext {
  readonly change: Change;
}

export interface Rule {
  readonly id: RuleId;
  readonly severity: Severity;
  /** One sentence: what it finds. */
  readonly description: string;
  /** One sentence: what to do about a finding. */
  readonly advice: string;
  /** A sentence or two that show a case. */
  readonly example: string;
  readonly whenToDisable: string;
  /** The narrowest run that has it: `change` rules also run in a whole check, and `check` rules in the audit. */
  readonly runsIn: 'change' | 'check' | 'audit';
  /** Set on a rule that runs only when the config wants it, or when it is asked for by name. */
  isOptedIn?(config: Config): boolean;
  /** Takes the place of `check` in a whole check, unless the rule is asked for by name. */
  checkUnasked?(context: RuleContext): Problem[] | Promise<Problem[]>;
  /** Set when it judges links alone. In a change, its `docs` are then only those whose links may be affected. */
  readonly judgesLinks?: true;
  /**
   * All problems of one state. Unless there is a `checkChange`, a change answers for those of its head that its base
   * lacks, so this runs on every doc for every push and must not cost requests.
   */
  check(context: RuleContext): Problem[] | Promise<Problem[]>;
  /** Takes the place of `check` in the audit and its fixes, to add what is only worth tidying. */
  checkInAudit?(context: RuleContext): Problem[] | Promise<Problem[]>;
  /** Exactly the problems that a change answers for. For rules that would otherwise read history or much code. */
  checkChange?(context: ChangeContext): Problem[] | Promise<Problem[]>;
}
