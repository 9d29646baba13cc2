import { childrenOf, fieldOf } from './nodes.js';
import type { Node } from './tree-sitter.js';

const MARK = /comment|^(attribute_item|decorator)$/;
/** A statement that holds a declaration, and takes the comments and modifiers for it. */
const HOLDER =
  /^(export_statement|decorated_definition|expression_statement|ambient_declaration|body_statement|(lexical|variable|field|type|const|var|property|constant)_declaration)$/;
const MAX_MARKS = 60;
const MAX_HEAD_LENGTH = 600;
const DEPRECATION =
  /^.{0,80}(@(\w+\.)?[dD]eprecated\b|(\/\/|#|\*) Deprecated[:.]|#\[\\?[dD]eprecated\b|\[(System\.)?Obsolete\b).*|^ {0,8}\.\. deprecated::.*/m;

/** The whole statement that declares something. */
export function statementOf(node: Node): Node {
  const { parent } = node;
  if (!parent || !HOLDER.test(parent.type)) return node;
  // Each entry of a group has marks of its own.
  const isGroup = /^(type|const|var)_declaration$|^body_statement$/.test(parent.type);
  const isFirst = parent.firstNamedChild?.id === node.id && parent.startPosition.row === node.startPosition.row;
  return isGroup && !isFirst ? node : statementOf(parent);
}

/** The comments, attributes, decorators and modifiers that stand before a declaration's name. */
export function marksOf(statement: Node, name: Node, source: string): string {
  let first = statement;
  for (let count = 0; count < MAX_MARKS; count++) {
    const above = first.previousNamedSibling;
    if (!above || !MARK.test(above.type) || above.endPosition.row < first.startPosition.row - 1) break;
    // A comment at the end of the line above is about that line.
    if (source.slice(above.startIndex - above.startPosition.column, above.startIndex).trim() !== '') break;
    first = above;
  }
  const head = source.slice(Math.max(statement.startIndex, name.startIndex - MAX_HEAD_LENGTH), name.startIndex);
  return source.slice(first.startIndex, statement.startIndex) + head;
}

export function deprecationOf(node: Node, marks: string): string | undefined {
  const line = DEPRECATION.exec(marks)?.[0] ?? warningIn(node);
  return line?.replace(/^[\s/*]+|^#\s+|\s*\*\/\s*$/g, '').slice(0, 200);
}

/** A Python function says it in its docstring, or warns before it does anything else. */
function warningIn(node: Node): string | undefined {
  if (!/^(function|class)_definition$/.test(node.type)) return undefined;
  const [first, second] = childrenOf(fieldOf(node, 'body')).map(({ text }) => text);
  const isDocumented = /^r?["']/.test(first ?? '');
  const opening = (isDocumented ? second : first) ?? '';
  if (/^(warnings\.)?warn\([\s\S]*DeprecationWarning/.test(opening)) return /["'](.*)["']/.exec(opening)?.[1] ?? '';
  // Further down, the directive is often about one parameter.
  return isDocumented ? /^\W*Deprecated[:.].*|\.\. deprecated::.*/.exec(first?.slice(0, 200) ?? '')?.[0] : undefined;
}
