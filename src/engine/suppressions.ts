import type { RuleId } from '../config/rule-ids.js';
import type { Comment } from '../facts/types.js';

const DIRECTIVE = /^\s*docsteward-(disable-next-line|disable-line|disable-file|disable|enable)(?![\w-])([\s\S]*)/;

/** Whether a doc's comments turn a rule off on a line. A comment that names no rule means them all. */
export function isSuppressed(comments: readonly Comment[], rule: RuleId, line: number): boolean {
  let isInDisabledBlock = false;
  for (const comment of comments) {
    if (!comment.text.includes('docsteward-')) continue;
    const [, directive, rest = ''] = DIRECTIVE.exec(comment.text) ?? [];
    // What follows `--` is the author's reason.
    const rules = rest.split(/(?:^|\s)--(?:\s|$)/)[0]?.match(/[\w-]+/g);
    if (rules && !rules.includes(rule)) continue;
    if (directive === 'disable-file') return true;
    if (directive === 'disable-line' && line >= comment.line && line <= comment.endLine) return true;
    if (directive === 'disable-next-line' && line === comment.endLine + 1) return true;
    if (directive === 'disable' && comment.line <= line) isInDisabledBlock = true;
    if (directive === 'enable' && comment.line < line) isInDisabledBlock = false;
  }
  return isInDisabledBlock;
}
