import type { LineIndex } from '../line-index.js';
import type { DocFacts, ExtensionName, Syntax } from '../types.js';
import type { Draft } from './draft.js';

/** Reads one kind of syntax out of a draft, and hides from the Markdown parser what would mislead it. */
export type Extension = (draft: Draft) => void;

/** How a site's own syntax changes the reading of one doc. */
export interface Extensions {
  /** What the Markdown parser reads. It has the doc's length and lines, so that positions hold. */
  readonly source: string;
  /** Adds and corrects what plain Markdown does not show. */
  finish(facts: DocFacts): DocFacts;
}

/** In the order in which they apply: templates run before Markdown does. */
const EXTENSIONS: Readonly<Record<ExtensionName, () => Promise<{ extend: Extension }>>> = {
  liquid: () => import('./liquid.js'),
  shortcodes: () => import('./shortcodes.js'),
  'mdbook-helpers': () => import('./mdbook-helpers.js'),
  vue: () => import('./vue.js'),
  snippets: () => import('./snippets.js'),
  mdx: () => import('./mdx.js'),
  myst: () => import('./myst.js'),
  'front-matter-links': () => import('./front-matter-links.js'),
  'block-ids': () => import('./block-ids.js'),
  wikilinks: () => import('./wikilinks.js'),
  attributes: () => import('./attributes.js'),
  'definition-terms': () => import('./definition-terms.js'),
  'markdown-in-html': () => import('./markdown-in-html.js'),
  'python-markdown': () => import('./python-markdown.js'),
};

/** Every doc on github.com is read for these, and few have them. */
const SIGNS: Readonly<Record<string, string>> = { wikilinks: '[[', snippets: '-8<-' };

export async function applyExtensions(body: string, syntax: Syntax, lines: LineIndex): Promise<Extensions> {
  if (syntax.every((name) => !body.includes(SIGNS[name] ?? ''))) return { source: body, finish: (facts) => facts };
  const wanted = Object.entries(EXTENSIONS).filter(([name]) => syntax.some((one) => one === name));
  const [{ Draft }, modules] = await Promise.all([import('./draft.js'), Promise.all(wanted.map(([, load]) => load()))]);
  const draft = new Draft(body, lines);
  for (const { extend } of modules) {
    extend(draft);
    draft.applyEdits();
  }
  return { source: draft.source, finish: (facts) => draft.finish(facts) };
}
