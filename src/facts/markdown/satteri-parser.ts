import { createMdastHandle, createMdxMdastHandle, dropHandle, MdastReader, serializeHandle } from 'satteri';
import type { NodeType, SyntaxTree } from './syntax-tree.js';

// Type codes and field offsets are those of the pinned satteri release. The test against remark guards them.
const TYPES: Readonly<Record<number, NodeType>> = {
  1: 'paragraph',
  2: 'heading',
  7: 'html',
  8: 'code',
  9: 'definition',
  10: 'text',
  13: 'inlineCode',
  14: 'break',
  15: 'link',
  16: 'image',
  17: 'linkReference',
  18: 'imageReference',
  100: 'mdxJsxFlowElement',
  101: 'mdxJsxTextElement',
  102: 'mdxFlowExpression',
  103: 'mdxTextExpression',
  104: 'mdxjsEsm',
};
const FEATURES = { gfm: true, frontmatter: false };

export function parseWithSatteri(text: string, isMdx: boolean): SyntaxTree<number> {
  const handle = (isMdx ? createMdxMdastHandle : createMdastHandle)(text, FEATURES, true);
  try {
    return treeOf(new MdastReader(serializeHandle(handle)));
  } finally {
    dropHandle(handle);
  }
}

function treeOf(reader: MdastReader): SyntaxTree<number> {
  // Any other node only holds children.
  const type = (node: number): NodeType => TYPES[reader.getNodeType(node)] ?? 'root';
  return {
    root: 0,
    type,
    children: (node) => reader.getChildIds(node),
    start: (node) => reader.getPosition(node)?.start.offset ?? -1,
    end: (node) => reader.getPosition(node)?.end.offset ?? -1,
    value: (node) => reader.fieldString(node, type(node) === 'code' ? 16 : 0),
    url: (node) => reader.fieldString(node, 0),
    identifier: (node) => reader.fieldString(node, type(node) === 'definition' ? 16 : 0),
    language: (node) => reader.fieldString(node, 0),
    depth: (node) => reader.fieldU8(node, 0, 1),
  };
}
