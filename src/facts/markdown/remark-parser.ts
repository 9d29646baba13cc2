import type { Nodes } from 'mdast';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import remarkMdx from 'remark-mdx';
import type { SyntaxTree } from './syntax-tree.js';

const MARKDOWN = remark().use(remarkGfm).freeze();
const MDX = remark().use(remarkGfm).use(remarkMdx).freeze();

/** The reference parser, and the fallback where satteri's native binary does not load. */
export function parseWithRemark(text: string, isMdx: boolean): SyntaxTree<Nodes> {
  return {
    root: (isMdx ? MDX : MARKDOWN).parse(text),
    type: (node) => node.type,
    children: (node) => ('children' in node ? node.children : []),
    start: (node) => node.position?.start.offset ?? -1,
    end: (node) => node.position?.end.offset ?? -1,
    value: (node) => ('value' in node ? node.value : ''),
    url: (node) => ('url' in node ? node.url : ''),
    identifier: (node) => ('identifier' in node ? node.identifier : ''),
    language: (node) => ('lang' in node && node.lang) || '',
    depth: (node) => ('depth' in node ? node.depth : 1),
  };
}
