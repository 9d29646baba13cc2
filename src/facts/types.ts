// What a doc says, as plain data. Positions are lines and columns, never offsets, so they are the same
// whatever the file's encoding and line ends.

/** Both count from 1; columns in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Markdown beyond GitHub's. Each has a file of its name in `syntax/`. */
export type ExtensionName =
  | 'attributes'
  | 'block-ids'
  | 'definition-terms'
  | 'front-matter-links'
  | 'liquid'
  | 'markdown-in-html'
  | 'mdbook-helpers'
  | 'mdx'
  | 'myst'
  | 'python-markdown'
  | 'shortcodes'
  | 'snippets'
  | 'vue'
  | 'wikilinks';

/** The same bytes give different facts under different syntax. `rst` and `asciidoc` stand alone, in place of Markdown. */
export type Syntax = readonly (ExtensionName | 'rst' | 'asciidoc')[];

/** A link in use. Its position is where it starts; for a reference link, where its definition does. */
export interface Link extends Position {
  /** An `include` puts another file's text in the page; a `listing` shows it as code. */
  readonly form: 'inline' | 'definition' | 'html' | 'wiki' | 'include' | 'listing';
  /** The template tag, component, role or macro that takes the destination, such as `relref`. */
  readonly tag?: string;
  /** Texts by which an include picks its part of the file, and which must therefore be there. */
  readonly marks?: readonly string[];
  readonly isImage: boolean;
  /** The destination with Markdown escapes and entities undone. Percent-encoding stays. */
  readonly url: string;
  /** The destination exactly as the doc has it, and where. */
  readonly written: string;
  readonly writtenAt: Position;
}

export interface Heading {
  readonly line: number;
  readonly depth: number;
  /** Set for `<h2>` and its like. */
  readonly isHtml?: true;
  /** The text that a reader sees on github.com. */
  readonly text: string;
  /** What stands between braces at its end, as in `## Title {#id}`. */
  readonly attributes?: string;
  /** The labels or ids that are set on the lines above it, as `.. _setup:` and `[[setup]]` do. */
  readonly ids?: readonly string[];
}

/** A component, shortcode or directive that stands on its own line. What it puts in the page is not in the doc. */
export interface Widget {
  readonly name: string;
  /** The module that a component is imported from, or a tag's first argument. */
  readonly argument?: string;
  /** Set when it encloses part of the doc. */
  readonly wraps?: true;
}

/** `[text][label]`, `[label][]` or reStructuredText's `label_`, with no definition. */
export interface UndefinedReference extends Position {
  readonly label: string;
  readonly written: string;
  /** Set when this is a definition that is read as text: why, and how many below it are voided too. */
  readonly voids?: { readonly cause: 'malformed' | 'in-paragraph'; readonly others: number };
}

/** Inline code. Its position is that of the text, inside the backticks. */
export interface CodeSpan extends Position {
  readonly text: string;
  /** Set when the code is a link's text. */
  readonly inLink?: true;
}

/** A fenced or indented block. Its position is that of the first line of code. */
export interface CodeBlock extends Position {
  /** In lower case; `''` when the block names none. */
  readonly language: string;
  readonly text: string;
}

/** A single value in front matter: a key's own, or one item of its list. */
export interface FrontMatterItem extends Position {
  /** The value as text, without quotes. */
  readonly text: string;
  /** The value exactly as the doc has it. */
  readonly written: string;
}

/** A top-level key, at the position of its name. */
export interface FrontMatterField extends Position {
  readonly key: string;
  /** Set when the key stands in quotes. Its position is then that of the opening one. */
  readonly isKeyQuoted?: true;
  /** Dates stay text. */
  readonly value: unknown;
  readonly items: readonly FrontMatterItem[];
  readonly endLine: number;
  /** For a key with no value: the place for one, and what stands there, such as `null`. */
  readonly gap?: FrontMatterItem;
  /** Set for a TOML `[table]`, below which no top-level key can follow. */
  readonly isTable?: true;
}

export interface FrontMatterFault extends Position {
  readonly message: string;
  /** The top-level key in which it lies. */
  readonly key?: string;
  /** The edit that mends it, when there is only one thing that the author can have meant. */
  readonly mend?: Position & { readonly kind: 'quote' | 'drop'; readonly oldText: string; readonly newText: string };
}

export interface FrontMatter {
  readonly format: 'yaml' | 'toml';
  /** The line of the closing fence. The opening one is line 1. */
  readonly endLine: number;
  /** As many as could be read, also when there are faults. */
  readonly fields: readonly FrontMatterField[];
  readonly faults: readonly FrontMatterFault[];
  /** Set when it has faults and also the tags of a template engine, which may be their cause. */
  readonly hasTemplateTags?: true;
}

/** Long enough for any comment that gives an order or a date. */
export const MAX_COMMENT_LENGTH: number = 500;

/** An attribute that an AsciiDoc page sets, or a field at the top of a reStructuredText one, such as `:orphan:`. */
export interface Attribute extends Position {
  /** In lower case. The position is that of the value. */
  readonly name: string;
  readonly value: string;
  /** Set when only some builds read its line. */
  readonly isConditional?: true;
}

/** A comment in the doc's own markup. */
export interface Comment {
  readonly line: number;
  readonly endLine: number;
  readonly text: string;
}

export interface DocFacts {
  readonly links: readonly Link[];
  /** What `namedFiles` gives. Set when reading the links themselves would cost more. */
  readonly namedFiles?: string;
  readonly headings: readonly Heading[];
  /** Ids set by hand, such as `<a name>`. */
  readonly anchors: readonly string[];
  /** Defined terms, the titles of tabs and other texts by which some sites let a link name a place. */
  readonly labels?: readonly string[];
  readonly widgets?: readonly Widget[];
  readonly undefinedReferences: readonly UndefinedReference[];
  readonly codeSpans: readonly CodeSpan[];
  readonly codeBlocks: readonly CodeBlock[];
  /** Table cells that may be a path with no backticks around it. */
  readonly pathCells: readonly CodeSpan[];
  readonly comments: readonly Comment[];
  readonly frontMatter?: FrontMatter;
  readonly attributes?: readonly Attribute[];
  /** The doc's length in characters. */
  readonly length: number;
}

/** Why a file could not be read. */
export interface Skipped {
  readonly skipped: string;
}
