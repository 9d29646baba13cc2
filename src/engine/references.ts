import { pathIn } from '../facts/path-shape.js';
import type { Position } from '../facts/types.js';
import { appendTo, getOrCreate, once } from '../util/collections.js';
import { isGlob, matchPattern, type PathMatcher } from '../util/glob.js';
import { ancestorsOf, compareText } from '../util/paths.js';
import { type DeclaredSource, readDeclaredSources } from './declared-sources.js';
import type { Doc } from './doc.js';
import { docsNaming } from './name-index.js';
import type { Project } from './project.js';
import { resolveQuotedPath } from './quoted-paths.js';

/** A place where a doc points at another part of the repository. */
export interface Reference extends Position {
  readonly doc: Doc;
  readonly kind: 'link' | 'quote' | 'declared';
  readonly written: string;
  /** A file or folder that exists. A declared one may also be a glob, or match nothing. */
  readonly path: string;
  readonly declaredIn?: DeclaredSource['declaredIn'];
}

interface Declarations {
  readonly byPath: ReadonlyMap<string, readonly Reference[]>;
  readonly globs: readonly (readonly [PathMatcher, readonly Reference[]])[];
}

/** Which docs point at which paths, both ways. */
export class ReferenceGraph {
  readonly #project: Project;
  readonly #byDoc = new Map<Doc, readonly Reference[]>();
  readonly #declaredByDoc = new Map<Doc, readonly Reference[]>();
  readonly #mentionsByPath = new Map<string, Reference[]>();
  readonly #indexed = new Set<Doc | readonly Doc[]>();
  readonly declaredSources: (doc: Doc) => DeclaredSource[];

  constructor(project: Project) {
    this.#project = project;
    this.declaredSources = readDeclaredSources(project);
  }

  from(doc: Doc): readonly Reference[] {
    return getOrCreate(this.#byDoc, doc, () => this.#collect(doc));
  }

  /** The references that name a path, and the declared folders and globs that take it in. */
  to(path: string): Reference[] {
    for (const docs of docsNaming(this.#project, path, this.#project.tree.isFolder(path))) this.#index(docs);
    const { byPath, globs } = this.#declarations();
    return [
      ...(this.#mentionsByPath.get(path) ?? []),
      ...[path, ...ancestorsOf(path)].flatMap((folder) => byPath.get(folder) ?? []),
      ...globs.flatMap(([matches, references]) => (matches(path) ? references : [])),
    ].sort((left, right) => compareText(left.doc.path, right.doc.path));
  }

  /** The reverse index grows as paths are asked about, so a small change reads few docs. */
  #index(docs: readonly Doc[]): void {
    if (this.#indexed.has(docs)) return;
    this.#indexed.add(docs);
    for (const doc of docs) {
      if (this.#indexed.has(doc)) continue;
      this.#indexed.add(doc);
      for (const one of this.from(doc)) if (one.kind !== 'declared') appendTo(this.#mentionsByPath, one.path, one);
    }
  }

  readonly #declarations = once((): Declarations => {
    const byPath = new Map<string, Reference[]>();
    const byGlob = new Map<string, Reference[]>();
    for (const reference of this.#project.docs.flatMap((doc) => this.#declaredBy(doc))) {
      appendTo(isGlob(reference.path) ? byGlob : byPath, reference.path, reference);
    }
    return { byPath, globs: [...byGlob].map(([glob, references]) => [matchPattern(glob), references]) };
  });

  #declaredBy(doc: Doc): readonly Reference[] {
    return getOrCreate(this.#declaredByDoc, doc, () =>
      this.declaredSources(doc).map(({ pattern, ...source }) => ({ ...source, doc, kind: 'declared', path: pattern })),
    );
  }

  #collect(doc: Doc): Reference[] {
    const declared = this.#declaredBy(doc);
    const references = [...declared];
    const add = (kind: Reference['kind'], { line, column }: Position, written: string, path: string): void => {
      if (path === doc.path || declared.some((source) => source.line === line && source.column === column)) return;
      references.push({ doc, kind, line, column, written, path });
    };
    for (const { link, resolution } of this.#project.links(doc)) {
      if (resolution.status === 'resolved' || (resolution.status === 'refuted' && resolution.missing === 'anchor')) {
        add('link', link, link.written, resolution.path);
      }
    }
    for (const span of doc.facts.codeSpans) {
      const written = span.inLink ? undefined : pathIn(span.text);
      const path = written && resolveQuotedPath(this.#project.tree, doc.path, written);
      if (path) add('quote', span, span.text, path);
    }
    return references;
  }
}
