import { matchPatterns, type PathMatcher } from '../util/glob.js';
import type { Config } from './schema.js';

const DOC_NAME = /\.(md|mdx|markdown|mdc|rst|adoc|asciidoc)$/i;

const folders = (...names: string[]): RegExp => new RegExp(`(^|/)(${names.join('|')})/`, 'i');

const VENDORED = folders(
  'node_modules',
  '_?vendor(ed)?',
  '(third|3rd)[-_]?party',
  'bower_components',
  'site-packages',
  '\\.yarn',
  '\\.?venv',
);
const FIXTURES = folders('_*([\\w]+[-_])?fixtures?_*', 'test[-_]?data', 'goldens?', '__snapshots__', '__mocks__');
/** Markdown deep in a test folder is a test's input, unless it is named like a README or lies among docs. */
const TEST_INPUT =
  /(^|\/)(__tests__|tests?|testsuite)\/[^/]+\/(.*\/)?(SUMMARY|(?!readme\.)[^/A-Z][^/]*)\.(mdx?|markdown|rst|adoc)$/;

const RECORD_FOLDERS = folders(
  '[._]?archived?s?',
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
  /(^|\/)[^/]*report-(19|20)\d\d\.\w+$/i,
];

export interface FileRoles {
  /** Left out of every check. It can still be a link's target. */
  readonly isIgnored: PathMatcher;
  /** Whether a doc describes the past. `saysSo` is what its own front matter claims. */
  isRecord(path: string, saysSo: boolean): boolean;
}

export function hasDocName(path: string): boolean {
  return DOC_NAME.test(path);
}

export function isVendoredOrFixture(path: string): boolean {
  return (
    VENDORED.test(path) ||
    FIXTURES.test(path) ||
    (TEST_INPUT.test(path) && !/(^|\/)(docs?|content|website)\//.test(path))
  );
}

export function fileRoles(config: Config): FileRoles {
  const isRecordByPath = matchPatterns(
    config.records ?? [],
    (path) => RECORD_FOLDERS.test(path) || RECORD_NAMES.some((name) => name.test(path)),
  );
  return {
    isIgnored: matchPatterns(config.ignore ?? [], isVendoredOrFixture),
    isRecord: (path, saysSo) => saysSo || isRecordByPath(path),
  };
}
