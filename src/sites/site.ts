import type { Config } from '../config/schema.js';
import type { DocFacts, Link, Syntax } from '../facts/types.js';
import type { Snapshot } from '../repo/snapshot.js';

export interface Page {
  readonly path: string;
  readonly facts: DocFacts;
}

/** A repository's files, and the facts of every doc that could be read. */
export interface Library {
  readonly snapshot: Snapshot;
  readonly pages: ReadonlyMap<string, Page>;
}

/** What became of a link. `path` is the file or folder in the repository that it leads to, or should. */
export type Resolution =
  | { readonly status: 'resolved'; readonly path: string; readonly fragment?: string }
  | {
      readonly status: 'refuted';
      readonly missing: 'path' | 'anchor';
      readonly path: string;
      readonly fragment?: string;
    }
  | { readonly status: 'unverifiable'; readonly reason: string }
  | { readonly status: 'external' };

/** A site once its pages are known. */
export interface Publication {
  resolve(page: Page, link: Link): Resolution;
}

/** A part of the repository that one renderer publishes. */
export interface Site {
  readonly renderer: string;
  readonly root: string;
  owns(path: string): boolean;
  syntax(path: string): Syntax;
  publish(library: Library): Publication | Promise<Publication>;
}

export interface Renderer {
  readonly name: string;
  /** Reads config files, and never runs them. */
  detect(snapshot: Snapshot, config: Config): Promise<Site[]>;
}
