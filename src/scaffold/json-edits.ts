import {
  applyEdits,
  findNodeAtLocation,
  modify,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';

// These edit the text in place, so the rest of a file keeps its order, layout and comments.

/** Sets a key, unless it is set. */
export function withDefault(text: string | undefined, keys: readonly string[], value: unknown): string {
  const json = text?.trim() ? text : '{}\n';
  return nodeAt(json, keys) ? json : edit(json, keys, value);
}

/** Adds an item to a list, unless the list's text already matches `isThere`. */
export function withItem(text: string | undefined, keys: readonly string[], item: unknown, isThere: RegExp): string {
  const json = text?.trim() ? text : '{}\n';
  const list = nodeAt(json, keys);
  if (!list) return edit(json, keys, [item]);
  if (list.type !== 'array') throw new Error(`its ${keys.join('.')} is not a list`);
  return isThere.test(json.slice(list.offset, list.offset + list.length)) ? json : edit(json, [...keys, -1], item);
}

function nodeAt(json: string, keys: readonly string[]): Node | undefined {
  const faults: ParseError[] = [];
  let node = parseTree(json, faults, { allowTrailingComma: true });
  if (faults[0]) {
    const line = json.slice(0, faults[0].offset).split('\n').length;
    throw new Error(`it is not valid JSON (${printParseErrorCode(faults[0].error)} on line ${line})`);
  }
  for (const [depth, key] of keys.entries()) {
    if (!node) return undefined;
    if (node.type !== 'object')
      throw new Error(`${depth === 0 ? 'it' : `its ${keys.slice(0, depth).join('.')}`} is not an object`);
    node = findNodeAtLocation(node, [key]);
  }
  return node;
}

function edit(json: string, path: readonly (string | number)[], value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(json)?.[0] ?? '  ';
  const insertSpaces = !indent.startsWith('\t');
  const formattingOptions = { insertSpaces, tabSize: insertSpaces ? indent.length : 4, eol: '\n' };
  return applyEdits(json, modify(json, [...path], value, { formattingOptions }));
}
