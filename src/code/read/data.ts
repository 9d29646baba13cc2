import { LineIndex } from '../../facts/line-index.js';
import { type Definition, MAX_VALUE_LENGTH } from '../definition.js';

/** A key under the keys above it. An item of a list has its index among them. */
function keyAt(path: readonly (string | number)[], line: number, value: unknown): Definition {
  const isScalar = ['string', 'number', 'boolean'].includes(typeof value);
  const written = isScalar ? JSON.stringify(value) : undefined;
  return {
    name: String(path.at(-1)),
    kind: 'key',
    line,
    owner: path.slice(0, -1).join('.') || undefined,
    value: written !== undefined && written.length <= MAX_VALUE_LENGTH ? written : undefined,
  };
}

/** A schema gives a key's default, and marks it as deprecated, in keys below it. */
function withSchemaMarks(keys: readonly Definition[]): Definition[] {
  const marks = new Map(keys.map((key) => [`${key.owner}\0${key.name}`, key.value]));
  return keys.map((key) => {
    const mark = (name: string): string | undefined =>
      marks.get(`${key.owner ? `${key.owner}.` : ''}${key.name}\0${name}`);
    const deprecation = mark('deprecationMessage') ?? (mark('deprecated') === 'true' ? 'deprecated: true' : undefined);
    return { ...key, value: key.value ?? mark('default'), deprecation };
  });
}

export async function readJson(text: string): Promise<Definition[]> {
  const { visit } = await import('jsonc-parser');
  const keys: Definition[] = [];
  visit(text, {
    onObjectProperty: (name, _offset, _length, row, _column, path) =>
      void keys.push(keyAt([...path(), name], row + 1, undefined)),
    onLiteralValue(value, _offset, _length, row, _column, pathOf) {
      const path = pathOf();
      if (typeof path.at(-1) === 'string') keys.push(keyAt(path, keys.pop()?.line ?? row + 1, value));
    },
  });
  return withSchemaMarks(keys);
}

export async function readYaml(text: string): Promise<Definition[]> {
  const { parseAllDocuments, isMap, isScalar, isSeq } = await import('yaml');
  const lines = new LineIndex(text);
  const keysIn = (node: unknown, path: readonly (string | number)[]): Definition[] => {
    if (isSeq(node)) return node.items.flatMap((item, index) => keysIn(item, [...path, index]));
    return (isMap(node) ? node.items : []).flatMap(({ key, value }) => {
      if (!isScalar(key)) return [];
      const inner = [...path, String(key.value)];
      const own = keyAt(inner, lines.lineAt(key.range?.[0] ?? 0), isScalar(value) ? value.value : undefined);
      return [own, ...keysIn(value, inner)];
    });
  };
  return withSchemaMarks(
    parseAllDocuments(text, { uniqueKeys: false }).flatMap(({ contents }) => keysIn(contents, [])),
  );
}

/** The parser gives no positions, so each key is looked up among the lines that start with it, under its table. */
export async function readToml(text: string): Promise<Definition[]> {
  const { parse } = await import('smol-toml');
  const lines = new Map<string, number>();
  let table = '';
  for (const [index, row] of text.split('\n').entries()) {
    const [, header, key] = /^\s*(?:\[+([\w."' -]+)\]+\s*(?:#|$)|([\w."'-]+) *=)/.exec(row) ?? [];
    if (header) table = `${header}.`;
    const path = (header ?? (key && table + key))?.replace(/["' ]/g, '');
    if (path && !lines.has(path)) lines.set(path, index + 1);
  }
  const keysIn = (value: unknown, path: readonly (string | number)[], above: number): Definition[] => {
    if (Array.isArray(value)) return value.flatMap((item, index) => keysIn(item, [...path, index], above));
    return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([name, inner]) => {
      const line = lines.get([...path, name].filter((part) => typeof part === 'string').join('.')) ?? above;
      return [keyAt([...path, name], line, inner), ...keysIn(inner, [...path, name], line)];
    });
  };
  return keysIn(parse(text), [], 1);
}

/** A variable that is commented out is still on offer. */
export function readEnvExample(text: string): Definition[] {
  return text.split('\n').flatMap((row, index): Definition[] => {
    const [, name, written = ''] = /^(?:# ?)?(?:export )?([A-Za-z_]\w*)=(\S*)/.exec(row) ?? [];
    const value =
      written === '' || written.length > MAX_VALUE_LENGTH
        ? undefined
        : /^(["'].*|\d+)$/.test(written)
          ? written
          : `"${written}"`;
    return name ? [{ name, kind: 'variable', line: index + 1, value }] : [];
  });
}

export function readGoModule(text: string): Definition[] {
  return text.split('\n').flatMap((row, index) => {
    const [, name, value] = /^(module|go) +(\S+)/.exec(row) ?? [];
    return name ? [keyAt([name], index + 1, value)] : [];
  });
}
