import { fieldText } from '../facts/front-matter/fields.js';
import type { DocFacts } from '../facts/types.js';
import { nameOf } from '../util/paths.js';
import { agentFileKind } from './agent-files.js';

/** Often written once, about one piece of work. */
const WORK_NOTE = new RegExp(
  [
    '(^|/)(research|investigations?|spikes?|audits|handoffs?|sprints|[a-z]+[-_]notes)/',
    // Where spec-driven tools keep the papers of each feature.
    '(^|/)(specs/\\d{3}-[^/]*|(\\.kiro|superpowers)/specs|openspec/changes)/',
    '[a-z\\d][-_](summary|report|notes|investigation|findings|research|spike|retrospective|audit|completed?|created)\\.\\w+$',
    // One of a numbered series of tickets, such as `fix-146-double-charge`.
    '(^|/)[a-z]+(-[a-z]+)?-\\d{3,5}-[a-z]',
    '(review|audit|report|analysis)[-_]20\\d\\d[^/]*$',
    '(^|[/_-])(issue|pr|gh)[-_]?\\d+[^/]*$',
    '(?<!\\d)20\\d\\d[01]\\d[0-3]\\d(?!\\d)',
  ].join('|'),
  'i',
);
const PLAN = /(^|[/._-])(plans?|planning|proposals?|rfcs?)([/._-]|$)/i;
const DOCS_FOLDER = /^(docs?|documentation|guides?|manual|reference|architecture|codebase|wiki|website|site|content)$/i;

export function isPlan(path: string, facts: DocFacts): boolean {
  return PLAN.test(path) || /plan/i.test(fieldText(facts, 'type') ?? '');
}

export function isDocsFolder(folder: string): boolean {
  return DOCS_FOLDER.test(nameOf(folder));
}

/** The name nearest to the doc counts: `.planning/reference/` holds no plans. */
export function isNamedAsWorkNote(path: string, facts: DocFacts, hasStatus: boolean): boolean {
  const names = path.split('/');
  const rest = names.slice(names.findLastIndex(isDocsFolder) + 1).join('/');
  return WORK_NOTE.test(path) || (!hasStatus && isPlan(rest, facts));
}

/** People and agents act on these, however seldom they are edited. */
export function isEntryPoint(path: string): boolean {
  return (
    /(^|\/)(readme|contributing)\b[^/]*$|^\.github\/|(^|\/)\.\w+\/skills\//i.test(path) ||
    agentFileKind(path) !== undefined
  );
}
