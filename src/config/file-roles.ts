import { matchPatterns, type PathMatcher } from '../util/glob.js';
import type { Config } from './schema.js';

const DOC_NAME = /\.(md|mdx|markdown|mdc|rst|adoc|asciidoc)$/i;

export const folders = (...names: string[]): RegExp => new RegExp(`(^|/)(${names.join('|')})/`, 'i');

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

export interface FileRoles {
  /** Left out of every check. It can still be a link's target. */
  readonly isIgnored: PathMatcher;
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
  return { isIgnored: matchPatterns(config.ignore ?? [], isVendoredOrFixture) };
}
