import type { Nodes } from 'mdast';

export type NodeType =
  Nodes['type'] | 'mdxJsxFlowElement' | 'mdxJsxTextElement' | 'mdxFlowExpression' | 'mdxTextExpression' | 'mdxjsEsm';

/** A parsed doc, read through handles so that a parser need not build an object for each node. */
export interface SyntaxTree<Node = unknown> {
  readonly root: Node;
  type(node: Node): NodeType;
  children(node: Node): readonly Node[];
  /** Offsets into the source. Both are -1 when the parser lost them. */
  start(node: Node): number;
  end(node: Node): number;
  /** Of text, code, HTML or an MDX expression. */
  value(node: Node): string;
  /** Of a link, an image or a definition. */
  url(node: Node): string;
  /** Of a definition or a reference, in lower case with spaces collapsed. */
  identifier(node: Node): string;
  language(node: Node): string;
  depth(node: Node): number;
}

/** Throws when the text is not valid MDX. Any text is valid Markdown. */
export type MarkdownParser = (text: string, isMdx: boolean) => SyntaxTree;
