import { markdownToMdast, mdxToMdast } from 'satteri';
import type { SyntaxTree } from './syntax-tree.js';

const OPTIONS = { features: { gfm: true, frontmatter: false } } as const;

/** Importing this module throws where satteri's native binary does not load. */
export function parseWithSatteri(text: string, isMdx: boolean): SyntaxTree {
  return isMdx ? mdxToMdast(text, OPTIONS) : markdownToMdast(text, OPTIONS);
}
