import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import remarkMdx from 'remark-mdx';
import type { SyntaxTree } from './syntax-tree.js';

const MARKDOWN = remark().use(remarkGfm).freeze();
const MDX = remark().use(remarkGfm).use(remarkMdx).freeze();

/** The reference parser, and the fallback where satteri's native binary does not load. */
export function parseWithRemark(text: string, isMdx: boolean): SyntaxTree {
  return (isMdx ? MDX : MARKDOWN).parse(text);
}
