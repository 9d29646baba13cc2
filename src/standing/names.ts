import { folders } from '../config/file-roles.js';
import { fieldText } from '../facts/front-matter/fields.js';
import type { DocFacts, Heading } from '../facts/types.js';
import { matchPatterns } from '../util/glob.js';
import { nameOf } from '../util/paths.js';
import { agentFileKind } from './agent-files.js';

const ARCHIVE = '[._]?archived?s?';
const ARCHIVE_FOLDERS = folders(ARCHIVE);
const RECORD_FOLDERS = folders(
  ARCHIVE,
  '_?old',
  'blogs?',
  '_posts',
  'adrs?',
  '(architecture[-_])?decisions?([-_]records)?',
  '([\\w-]+_)?versioned_docs[\\w-]*',
  '(releases?|versions?)/v?\\d+(\\.\\d+)+',
  '\\.?change(log|set)s?(\\.d)?',
  'release[-_]?notes',
  'meeting[-_]?(notes|minutes)[\\w-]*',
  'post[-_]?mortems?',
  '(plans?|planning|specs?|tasks|issues)/(done|completed?|finished)',
);
const RECORD_NAMES = [
  /(^|\/|[-_.])(change[-_]?log|release[-_ ]?notes?|meeting[-_]?(notes|minutes))([-_.][^/]*)?$/i,
  /(^|\/)(CHANGES|HISTORY|NEWS|RELEASES|Changes|History)([-_.]v?\d[^/]*)?\.\w+$/,
  /^(docs?\/)?(changes|history|news)\.\w+$/,
  /(^|\/)(releases?|news|whats-?new)\/([^/]*[-_v])?\d[^/]*$/i,
  /(^|\/)adr[-_]?\d[^/]*$/i,
  // A date in the name, as on posts, reports and minutes.
  /(^|[/_-])(19|20)\d\d-[01]\d-[0-3]\d[^/]*$/,
  /(^|\/)(19|20)\d\d-[01]\d-[0-3]\d\/readme\.\w+$|(^|\/)readme[-_.]old\b/i,
  /(^|\/)(19|20)\d\d-[01]\d-[0-3]\d[-_][a-z][^/]*\//i,
  /(^|\/)[^/]*report-(19|20)\d\d\.\w+$/i,
];

/** Often written once, about one piece of work. */
const WORK_NOTE = new RegExp(
  [
    '(^|/)(research|investigations?|spikes?|audits|handoffs?|sprints|[a-z]+[-_]notes)/',
    // Where spec-driven tools keep the papers of each feature.
    '(^|/)(specs/\\d{3}-[^/]*|(\\.kiro|superpowers)/specs|openspec/changes)/',
    '[a-z\\d][-_](summary|report|notes|investigation|findings|research|spike|retrospective|audit|completed?|created)\\.\\w+$',
    // One of a numbered series of tickets, such as `fix-146-double-charge`.
    '(^|/)[a-z]+(-[a-z]+)?-\\d{3,5}-[a-z]',
    // A series that is named after its folder, such as `sep/sep-015`.
    '(^|/)(?<series>[a-z]+)s?/\\k<series>-\\d{3,5}\\.',
    // Written for one release, such as `UPGRADE-2.0.md`.
    '[a-z][-_]v?\\d+(\\.\\d+)+\\.\\w+$',
    '(review|audit|report|analysis)[-_]20\\d\\d[^/]*$',
    '(^|[/_-])(issue|pr|gh)[-_]?\\d+[^/]*$',
    '(?<!\\d)20\\d\\d[01]\\d[0-3]\\d(?!\\d)',
  ].join('|'),
  'i',
);
export const CODE: RegExp = /\.([cm]?[jt]sx?|py|go|rs|rb|java|kt|cs|php|proto|sh|c|cpp|swift)$/;
const PLAN = /(^|[/._-])(plans?|planning|proposals?|rfcs?)([/._-]|$)/i;
const DOCS_FOLDER = /^(docs?|documentation|guides?|manual|reference|architecture|codebase|wiki|website|site|content)$/i;

/** Whether a path alone makes a record, with the config's `records` where they are given. */
export function isNamedAsRecord(path: string, records: readonly string[] = []): boolean {
  const byName = RECORD_FOLDERS.test(path) || RECORD_NAMES.some((name) => name.test(path));
  return records.length === 0 ? byName : matchPatterns(records, () => byName)(path);
}

export function isArchived(path: string): boolean {
  return ARCHIVE_FOLDERS.test(path);
}

/** A guide to writing release notes has their name and no version in its headings. So has an agent's command for them. */
export function isAboutLogs(path: string, facts: DocFacts): boolean {
  if (/(^|\/)(skills\/[\w-]+\/SKILL|\.\w+\/(commands|agents|rules)\/[a-z_-]+)\.mdc?$/.test(path))
    return !/archive/.test(path);
  if (!/change[-_]?log|release[-_ ]?notes?/.test(nameOf(path)) || /\d/.test(path) || RECORD_FOLDERS.test(path))
    return false;
  const { headings, codeBlocks } = facts;
  const isEntry = ({ text }: Heading): boolean => /\d|unreleased|^(added|changed|fixed)$/i.test(text);
  return path.includes('/') && codeBlocks.length > 0 && headings.length > 2 && !headings.some(isEntry);
}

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
