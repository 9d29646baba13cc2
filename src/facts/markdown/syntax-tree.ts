import type { Root } from 'mdast';

export type SyntaxTree = Root;

/** Throws when the text is not valid MDX. Any text is valid Markdown. */
export type MarkdownParser = (text: string, isMdx: boolean) => SyntaxTree;
