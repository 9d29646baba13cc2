import type { Node } from 'jsonc-parser';
import { LineIndex } from '../../facts/line-index.js';
import type { Position } from '../../facts/types.js';

export type JsonFault = Position & { readonly reason: string };

/** JSON with the place of each value. As much is read as can be, also when there is a fault. */
export async function parseJsonTree(text: string): Promise<{ root?: Node; fault?: JsonFault }> {
  const { parseTree, printParseErrorCode } = await import('jsonc-parser');
  const errors: Parameters<typeof parseTree>[1] = [];
  try {
    const root = parseTree(text, errors, { disallowComments: true, allowEmptyContent: true });
    const [error] = errors;
    return { root, fault: error && describeFault(text, error.offset, printParseErrorCode(error.error)) };
  } catch {
    return { fault: { line: 1, column: 1, reason: 'it nests too deep' } };
  }
}

export function member(node: Node | undefined, key: string): Node | undefined {
  return node?.type === 'object'
    ? node.children?.find(({ children }) => children?.[0]?.value === key)?.children?.[1]
    : undefined;
}

/** `code` is the parser's name for the fault, such as `CommaExpected`. */
function describeFault(text: string, offset: number, code: string): JsonFault {
  const lines = new LineIndex(text);
  const previous = text.slice(0, offset).trimEnd().length - 1;
  return text[previous] === ',' && /[\]}]/.test(text.charAt(offset))
    ? { ...lines.positionAt(previous), reason: 'a comma follows the last item' }
    : { ...lines.positionAt(offset), reason: code.replace(/\B[A-Z]/g, ' $&').toLowerCase() };
}
