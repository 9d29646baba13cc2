import { findField } from '../facts/front-matter/fields.js';
import { pathIn } from '../facts/path-shape.js';
import type { Position } from '../facts/types.js';
import type { Tree } from '../repo/tree.js';
import { isGlob, matchPattern, type PathMatcher } from '../util/glob.js';
import { folderOf, joinPath } from '../util/paths.js';
import { type Doc, isInSection, sectionUnder } from './doc.js';
import type { Project } from './project.js';
import { resolveQuotedPath } from './quoted-paths.js';

/** Code that a doc says it covers. Its position is where the doc says so; line 1 when a config or manifest does. */
export interface DeclaredSource extends Position {
  readonly declaredIn: 'front-matter' | 'key-files' | 'config';
  readonly written: string;
  /** A path, a folder or a glob, from the root. It may match nothing. */
  readonly pattern: string;
}

const KEY_FILES_HEADING = /^[\W\d_]*key (source )?files\b/i;

/** Gives each doc's declared sources. */
export function readDeclaredSources(project: Project): (doc: Doc) => DeclaredSource[] {
  const tabled = project.updateRows.map(({ doc, sources }) => [doc, sources] as const);
  const watched = [...Object.entries(project.config.watch ?? {}), ...tabled].map(
    ([docs, patterns]): [PathMatcher, readonly string[]] => [matchPattern(docs), patterns],
  );
  return (doc) => [
    ...fromFrontMatter(project.tree, doc),
    ...fromKeyFiles(project, doc),
    ...watched
      .flatMap(([matches, patterns]) => (matches(doc.path) ? patterns : []))
      .concat(project.manifest.get(doc.path)?.sources ?? [])
      .map(
        (written): DeclaredSource => ({ line: 1, column: 1, declaredIn: 'config', written, pattern: tidy(written) }),
      ),
  ];
}

function fromFrontMatter(tree: Tree, doc: Doc): DeclaredSource[] {
  // Elsewhere `sources` lists citations, which have a scheme or spaces.
  return (findField(doc.facts, 'sources')?.items ?? [])
    .filter(({ text }) => text !== '' && !/^[a-z][a-z\d+.-]*:\/\//i.test(text))
    .map(({ line, column, text }): DeclaredSource => {
      return { line, column, declaredIn: 'front-matter', written: text, pattern: patternFor(tree, doc, text) };
    })
    .filter(({ written, pattern }) => !/\s/.test(written) || tree.has(pattern));
}

function fromKeyFiles(project: Project, doc: Doc): DeclaredSource[] {
  // Elsewhere such a list is a tour of the code, which stays true while the files change.
  if (!/(^|\/)vdocs\//.test(doc.path)) return [];
  const headings = doc.facts.headings.filter(({ text }) => KEY_FILES_HEADING.test(text));
  if (headings.length === 0) return [];
  const sections = headings.map((heading) => sectionUnder(doc, heading));
  const quoted = doc.facts.codeSpans
    .filter(({ text, inLink }) => !inLink && (pathIn(text) !== undefined || (isGlob(text) && /^\S*\/\S*$/.test(text))))
    .map(({ line, column, text }) => ({ line, column, written: text, pattern: patternFor(project.tree, doc, text) }));
  const linked = project.links(doc).flatMap(({ link: { line, column, written }, resolution }) => {
    return 'path' in resolution && resolution.path !== doc.path
      ? [{ line, column, written, pattern: resolution.path }]
      : [];
  });
  return [...quoted, ...linked]
    .filter(({ line, pattern }) => pattern !== '' && sections.some((section) => isInSection(section, line)))
    .map((source) => ({ ...source, declaredIn: 'key-files' }));
}

function patternFor(tree: Tree, doc: Doc, written: string): string {
  const path = isGlob(written) ? written : (pathIn(written) ?? written);
  if (!path.startsWith('.') && tree.has(tidy(path))) return tidy(path);
  const found = isGlob(path) ? undefined : resolveQuotedPath(tree, doc.path, path);
  return found ?? (path.startsWith('../') ? joinPath(folderOf(doc.path), path) : undefined) ?? tidy(path);
}

function tidy(pattern: string): string {
  return pattern.replace(/^\.?\//, '').replace(/\/$/, '');
}
