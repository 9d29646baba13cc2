import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { LineIndex } from '../../facts/line-index.js';
import { Setting } from './setting.js';

/** Aliases can multiply a small file without end. */
const MAX_VALUES = 200_000;
const MAX_DEPTH = 50;

/** YAML, and JSON with it. Tags such as `!!python/name:` are kept as names, and never acted on. */
export function readYaml(path: string, text: string): Setting {
  const document = parseDocument(text, { uniqueKeys: false, logLevel: 'silent', prettyErrors: false });
  const lines = new LineIndex(text);
  const anchored = new Map<string, Setting>();
  const read = (node: unknown, depth: number): Setting => {
    if (isAlias(node)) return anchored.get(node.source) ?? Setting.COMPUTED;
    const whole = depth > MAX_DEPTH ? Setting.COMPUTED : readNode(node, depth);
    const setting = whole.size > MAX_VALUES ? Setting.COMPUTED : whole;
    if (isNode(node) && node.anchor) anchored.set(node.anchor, setting);
    return setting;
  };
  const readNode = (node: unknown, depth: number): Setting => {
    if (isSeq(node)) {
      const items = node.items.map((item) => read(item, depth + 1));
      // `!ENV [NAME, default]`
      return node.tag === '!ENV' ? (items.length > 1 && items.at(-1)) || Setting.COMPUTED : new Setting({ items });
    }
    if (isMap(node)) {
      const fields = new Map(node.items.map(({ key, value }) => [String(key), read(value, depth + 1)]));
      const merged = fields.get('<<') ?? Setting.ABSENT;
      fields.delete('<<');
      return new Setting({ fields, maker: node.tag }).over(merged);
    }
    if (!isScalar(node) || !node.range) return new Setting({ scalar: null });
    if (node.tag && !/:(str|int|bool)$/.test(node.tag)) return new Setting({ isComputed: true, maker: node.tag });
    const start = node.range[0] + Number(/["']/.test(text.charAt(node.range[0])));
    const scalar =
      typeof node.value === 'boolean' || node.value === null ? node.value : (node.source ?? String(node.value));
    return new Setting({ scalar, place: { path, ...lines.positionAt(start) } });
  };
  return read(document.contents, 0);
}
