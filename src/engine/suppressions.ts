import type { RuleId } from '../config/rule-ids.js';
import type { Comment } from '../facts/types.js';

export const DIRECTIVES = ['disable-next-line', 'disable-line', 'disable-file', 'disable', 'enable'] as const;

export interface Directive extends Comment {
  /** What follows `docsteward-`. It may be misspelt. */
  readonly name: string;
  /** None means every rule. */
  readonly rules: readonly string[];
}

const DIRECTIVE = /^\s*docsteward-([\w-]+)([\s\S]*)/;

export function directivesIn(comments: readonly Comment[]): Directive[] {
  return comments.flatMap((comment) => {
    const [, name, rest = ''] = DIRECTIVE.exec(comment.text) ?? [];
    // What follows `--` is the author's reason.
    return name ? { ...comment, name, rules: rest.split(/(?:^|\s)--(?:\s|$)/)[0]?.match(/[\w-]+/g) ?? [] } : [];
  });
}

/** Tells on which lines a doc's comments turn a rule off. */
export function suppressedLines(comments: readonly Comment[], rule: RuleId): (line: number) => boolean {
  const lines = new Set<number>();
  const add = (from: number, to: number): void => {
    for (let line = from; line <= to; line++) lines.add(line);
  };
  let disabledFrom = Number.POSITIVE_INFINITY;
  for (const { name, rules, line, endLine } of directivesIn(comments)) {
    if (rules.length > 0 && !rules.includes(rule)) continue;
    if (name === 'disable-file') return () => true;
    if (name === 'disable-line') add(line, endLine);
    if (name === 'disable-next-line') lines.add(endLine + 1);
    if (name === 'disable') disabledFrom = Math.min(disabledFrom, line);
    if (name === 'enable') {
      add(disabledFrom, line);
      disabledFrom = Number.POSITIVE_INFINITY;
    }
  }
  return (line) => line >= disabledFrom || lines.has(line);
}
