import type { RendererName } from '../config/renderer-names.js';
import type { DocFacts, Heading, Link, Syntax } from '../facts/types.js';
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

/** A file or folder in the repository, and a place in it. */
export interface Target {
  readonly path: string;
  readonly fragment?: string;
}

export interface Refutation extends Target {
  readonly status: 'refuted';
  readonly missing: 'path' | 'anchor';
  /** Set when the link names a page of a site and not a file. `path` is then the likeliest file to have served it. */
  readonly route?: string;
  /** Set when the link names its file wherever that lies, as a wikilink does. */
  readonly isNamed?: boolean;
  /** Set when the file exists and only the site lacks it, so that the link still works on github.com. */
  readonly isUnpublished?: boolean;
  /** Set when the link may name a label, which any page of its site or book can set. */
  readonly label?: string;
  /** The text by which an include picks its part, when the file lacks it. */
  readonly mark?: string;
  /** Other files that would have served the link. */
  readonly alternatives?: readonly string[];
  /** A sentence that says why, when "it does not exist" would mislead. */
  readonly reason?: string;
  /** A sentence on the link's peers, when they are what shows how it is read. */
  readonly evidence?: string;
  /** Set when too few of its peers show that. Such a link is never fixed. */
  readonly isUnproved?: boolean;
}

export interface Doubt {
  readonly status: 'unverifiable';
  readonly reason: string;
  /** What is wrong unless a build supplies the target. It holds for a change that takes a working target away. */
  readonly suspicion?: Refutation;
}

export interface Arrival extends Target {
  readonly status: 'resolved';
  /** Set when only a reading that its peers show leads there. */
  readonly isInferred?: boolean;
}

/** What became of a link. `path` is the file or folder that it leads to, or should. */
export type Resolution = Arrival | Refutation | Doubt | { readonly status: 'external' };

/** A fragment that leads somewhere on a page. */
export interface Anchor {
  readonly id: string;
  /** The heading that makes it, when that stands in the page's own file. */
  readonly heading?: Heading;
}

/** An entry of a menu or sidebar that stands in a file other than a doc. */
export interface NavigationEntry {
  /** The file that holds the entry. */
  readonly path: string;
  readonly link: Link;
  readonly resolution: Resolution;
}

export interface Navigation {
  readonly entries: readonly NavigationEntry[];
  /** Whether readers get to a doc with no link from another: it is listed or included, or the menus are generated. */
  reaches(path: string): boolean;
}

/** A site once its pages are known. */
export interface Publication {
  resolve(page: Page, link: Link): Resolution;
  /** In the order of the page. */
  anchors(page: Page): readonly Anchor[];
  /** Ways in which a page might name a file. Only those that `resolve` confirms are used. */
  spellings(page: Page, path: string, link: Link): readonly string[];
  /** Whether something outside a page may define a reference's label. */
  mayDefine?(page: Page, label: string): boolean;
  /** The pages that include a file. Its links are read as theirs. */
  hostsOf?(path: string): readonly Page[];
  /** Absent where there is no site. */
  readonly navigation?: Navigation;
}

/** A part of the repository that one renderer publishes. */
export interface Site {
  readonly renderer: RendererName;
  /** The folder of its config file, as `sites` in our own config names it. */
  readonly root: string;
  /** The files that gave it away. */
  readonly markers?: readonly string[];
  owns(path: string): boolean;
  syntax(path: string): Syntax;
  publish(library: Library): Publication | Promise<Publication>;
}

/** Where a site was found. */
export interface SiteLocation {
  readonly snapshot: Snapshot;
  readonly root: string;
  /** The files that gave it away. There may be none when our own config names the site. */
  readonly markers: readonly string[];
  /** Set when our own config names it, so that no further sign is needed. */
  readonly isNamed: boolean;
}

/** Reads a site's config, and never runs it. `undefined` when the markers turn out to be something else. */
export type SiteOpener = (location: SiteLocation) => Promise<Site | undefined>;
