import type { RuleId, Severity } from '../config/rule-ids.js';
import type { Position } from '../facts/types.js';
import { compareText } from '../util/paths.js';
import type { Repair } from './repair.js';

/** A commit or a place in the code that bears a finding out. */
export interface Evidence {
  readonly message: string;
  readonly path?: string;
  readonly line?: number;
  readonly endLine?: number;
  readonly commit?: string;
}

/** In every message, a repository's own text stands between backticks. Nothing else in it is markup. */
export interface Finding extends Position {
  readonly rule: RuleId;
  readonly severity: Severity;
  readonly path: string;
  /** What is wrong, as the doc wrote it. */
  readonly target: string;
  readonly message: string;
  /** The same for the same finding when lines move. */
  readonly fingerprint: string;
  readonly evidence?: readonly Evidence[];
  /** Text to write in place of `target`. */
  readonly suggestion?: string;
}

/** What the engine knows of a finding and does not publish. */
export interface Workings {
  /** What makes it the same problem at another commit, within one file and rule. By default `target`. */
  readonly key?: string;
  /** Works out a proved fix, if there is one. */
  readonly repair?: () => Promise<Repair | undefined>;
  /** The changed files that make a doc stale. A removed one has an empty SHA. */
  readonly sources?: readonly { readonly path: string; readonly sha: string }[];
  /** Ranks findings of one rule: more is more pressing. */
  readonly weight?: number;
  /** Set when the doc may mean it. It then counts for less in the audit's jobs. */
  readonly isDoubtful?: boolean;
}

export type LiveFinding = Finding & Workings;

export function publicFinding({
  key: _key,
  repair: _repair,
  sources: _sources,
  weight: _weight,
  isDoubtful: _isDoubtful,
  ...finding
}: LiveFinding): Finding {
  return finding;
}

export function compareFindings(left: Finding, right: Finding): number {
  return (
    compareText(left.path, right.path) ||
    left.line - right.line ||
    left.column - right.column ||
    compareText(left.rule, right.rule) ||
    compareText(left.target, right.target)
  );
}

/** A repository's text, as it stands in a message: on one line, of a readable length, and unable to end its quotes. */
export function quote(text: string): string {
  const line = text.replace(/\s+/g, ' ').replaceAll('`', "'");
  return `\`${line.length > 200 ? `${line.slice(0, 199).toWellFormed()}…` : line || ' '}\``;
}

/** `3 docs`, `1 doc`. */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

const MAX_NAMED = 3;

/** `a, b and c`. A long list ends in `and 4 more`. */
export function listed(items: readonly string[]): string {
  const shown =
    items.length > MAX_NAMED + 1 ? [...items.slice(0, MAX_NAMED), `${items.length - MAX_NAMED} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}

/** `12,300`. */
export function figure(count: number): string {
  return count.toLocaleString('en');
}
