import type { Position } from '../facts/types.js';
import { appendTo, getOrCreate, once } from '../repo/collections.js';
import { isGlob, matchPattern, type PathMatcher } from '../repo/glob.js';
import { ancestorsOf } from '../repo/paths.js';
import { type DeclaredSource, readDeclaredSources } from './declared-sources.js';
import type { Doc } from './doc.js';
import type { Project } from './project.js';
import { pathIn, resolveQuotedPath } from './quoted-paths.js';

/** A place where a doc points at another part of the repository. */
export interface Reference extends Position {
  readonly doc: Doc;
  readonly kind: 'link' | 'quote' | 'declared';
  readonly written: string;
  /** A file or folder that exists. A declared one may also be a glob, or match nothing. */
  readonly path: string;
  readonly declaredIn?: DeclaredSource['declaredIn'];
}

interface ReverseIndex {
  readonly byPath: ReadonlyMap<string, readonly Reference[]>;
  readonly globs: readonly (readonly [PathMatcher, readonly Reference[]])[];
}

/** Which docs point at which paths, both ways. */
export class ReferenceGraph {
  readonly #project: Project;
  readonly #byDoc = new Map<Doc, readonly Reference[]>();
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
    const { byPath, globs } = this.#reverse();
    return [
      ...(byPath.get(path) ?? []),
      ...ancestorsOf(path).flatMap((folder) => byPath.get(folder)?.filter(({ kind }) => kind === 'declared') ?? []),
      ...globs.flatMap(([matches, references]) => (matches(path) ? references : [])),
    ];
  }

  readonly #reverse = once((): ReverseIndex => {
    const byPath = new Map<string, Reference[]>();
    const byGlob = new Map<string, Reference[]>();
    for (const doc of this.#project.docs) {
      for (const reference of this.from(doc)) {
        appendTo(reference.kind === 'declared' && isGlob(reference.path) ? byGlob : byPath, reference.path, reference);
      }
    }
    return { byPath, globs: [...byGlob].map(([glob, references]) => [matchPattern(glob), references]) };
  });

  #collect(doc: Doc): Reference[] {
    const declared = this.declaredSources(doc).map(
      ({ pattern, ...source }): Reference => ({ ...source, doc, kind: 'declared', path: pattern }),
    );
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
