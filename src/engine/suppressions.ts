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

/** Whether a doc's comments turn a rule off on a line. */
export function isSuppressed(comments: readonly Comment[], rule: RuleId, line: number): boolean {
  let isInDisabledBlock = false;
  for (const { name, rules, ...comment } of directivesIn(comments)) {
    if (rules.length > 0 && !rules.includes(rule)) continue;
    if (name === 'disable-file') return true;
    if (name === 'disable-line' && line >= comment.line && line <= comment.endLine) return true;
    if (name === 'disable-next-line' && line === comment.endLine + 1) return true;
    if (name === 'disable' && comment.line <= line) isInDisabledBlock = true;
    if (name === 'enable' && comment.line < line) isInDisabledBlock = false;
  }
  return isInDisabledBlock;
}
