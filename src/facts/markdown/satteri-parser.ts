import { once } from '../../util/collections.js';
import { loadSatteriBinding } from './satteri-binding.js';
import type { MarkdownParser, NodeType, SyntaxTree } from './syntax-tree.js';

// These codes and offsets are those of the pinned satteri release. The test against remark guards them.
const TYPE_NAMES: Readonly<Record<number, NodeType>> = {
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
  21: 'table',
  100: 'mdxJsxFlowElement',
  101: 'mdxJsxTextElement',
  102: 'mdxFlowExpression',
  103: 'mdxTextExpression',
  104: 'mdxjsEsm',
};
/** Any other node only holds children. */
const TYPES = Array.from({ length: 256 }, (_, code): NodeType => TYPE_NAMES[code] ?? 'root');
/** Tables, footnotes, strikethrough, task lists and bare URLs. */
const GFM_OPTIONS = 0b1000_0001_1110;
/** Offsets in 32-bit words. The header's own values count bytes. */
const HEADER = { nodeSize: 4, nodes: 6, children: 8, fields: 10, poolSize: 11, pool: 12, sourceLength: 13 };
const NODE = { type: 1, start: 3, end: 4, line: 5, children: 9, childCount: 10, fields: 11, fieldsSize: 12 };
const NO_CHILDREN: readonly number[] = [];

/** Throws where satteri's native binary does not load. */
export function loadSatteriParser(): MarkdownParser {
  const parseToWire = loadSatteriBinding();
  return (text, isMdx) => new WireTree(parseToWire(text, GFM_OPTIONS, isMdx, true), text);
}

/** Reads nodes where they lie in the parser's output, and makes no object for any. */
class WireTree implements SyntaxTree<number> {
  readonly root = 0;
  readonly #bytes: Buffer;
  readonly #words: Uint32Array;
  readonly #source: string;
  readonly #firstNode: number;
  readonly #nodeSize: number;

  constructor(wire: Uint8Array, text: string) {
    const aligned = wire.byteOffset % 4 === 0 ? wire : new Uint8Array(wire);
    this.#bytes = Buffer.from(aligned.buffer, aligned.byteOffset, aligned.byteLength);
    this.#words = new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.byteLength >> 2);
    this.#source = this.#word(HEADER.sourceLength) === text.length ? text : '';
    this.#firstNode = this.#word(HEADER.nodes) >> 2;
    this.#nodeSize = this.#word(HEADER.nodeSize) >> 2;
  }

  /** The pool starts with the source, which is at hand already, so only the rest is decoded. */
  readonly #restOfPool = once((): string => {
    const pool = this.#word(HEADER.pool);
    return this.#bytes.toString('utf8', pool + Buffer.byteLength(this.#source), pool + this.#word(HEADER.poolSize));
  });

  type(node: number): NodeType {
    return TYPES[this.#of(node, NODE.type) & 0xff] ?? 'root';
  }

  children(node: number): readonly number[] {
    const count = this.#of(node, NODE.childCount);
    if (count === 0) return NO_CHILDREN;
    const first = (this.#word(HEADER.children) >> 2) + this.#of(node, NODE.children);
    const children = new Array<number>(count);
    for (let index = 0; index < count; index++) children[index] = this.#word(first + index);
    return children;
  }

  start(node: number): number {
    return this.#of(node, NODE.line) === 0 ? -1 : this.#of(node, NODE.start);
  }

  end(node: number): number {
    return this.#of(node, NODE.line) === 0 ? -1 : this.#of(node, NODE.end);
  }

  value(node: number): string {
    return this.#string(node, this.type(node) === 'code' ? 16 : 0);
  }

  url(node: number): string {
    return this.#string(node, 0);
  }

  identifier(node: number): string {
    return this.#string(node, this.type(node) === 'definition' ? 16 : 0);
  }

  language(node: number): string {
    return this.#string(node, 0);
  }

  depth(node: number): number {
    return this.#bytes[this.#word(HEADER.fields) + this.#of(node, NODE.fields)] ?? 1;
  }

  #word(index: number): number {
    return this.#words[index] ?? 0;
  }

  #of(node: number, word: number): number {
    return this.#words[this.#firstNode + node * this.#nodeSize + word] ?? 0;
  }

  #string(node: number, fieldOffset: number): string {
    if (fieldOffset + 8 > this.#of(node, NODE.fieldsSize)) return '';
    const field = (this.#word(HEADER.fields) + this.#of(node, NODE.fields) + fieldOffset) >> 2;
    const start = this.#word(field);
    const end = start + this.#word(field + 1);
    const { length } = this.#source;
    return end <= length ? this.#source.slice(start, end) : this.#restOfPool().slice(start - length, end - length);
  }
}
