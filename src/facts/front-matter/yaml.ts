import { isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { messageOf } from '../../repo/usage-error.js';
import type { LineIndex } from '../line-index.js';
import type { FrontMatter, FrontMatterField, FrontMatterItem } from '../types.js';
import type { FrontMatterBlock } from './split.js';

const MAX_ALIASES = 100;

export function readYaml({ text, start }: FrontMatterBlock, lines: LineIndex): Pick<FrontMatter, 'fields' | 'faults'> {
  const document = parseDocument(text, { prettyErrors: false });
  const faults = document.errors.map(({ pos, message }) => ({ ...lines.positionAt(start + pos[0]), message }));
  const itemsOf = (node: unknown): FrontMatterItem[] => {
    if (isSeq(node)) return node.items.filter(isScalar).flatMap(itemsOf);
    if (!isScalar(node) || !node.range || node.value === null) return [];
    const [from, to] = node.range;
    return [
      { ...lines.positionAt(start + from), text: node.source ?? String(node.value), written: text.slice(from, to) },
    ];
  };
  const fields: FrontMatterField[] = [];
  for (const { key, value } of isMap(document.contents) ? document.contents.items : []) {
    if (!isScalar(key) || !key.range) continue;
    const position = lines.positionAt(start + key.range[0]);
    const endLine = lines.lineAt(start + Math.max((value?.range?.[1] ?? 0) - 1, key.range[0]));
    try {
      const data: unknown = isNode(value) ? value.toJS(document, { maxAliasCount: MAX_ALIASES }) : null;
      // The round trip leaves what the cache would give back.
      fields.push({
        ...position,
        key: String(key.value),
        value: JSON.parse(JSON.stringify(data)),
        items: itemsOf(value),
        endLine,
      });
    } catch (error) {
      faults.push({ ...position, message: messageOf(error) });
    }
  }
  return { fields, faults };
}
