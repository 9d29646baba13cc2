import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { isObject } from '../util/collections.js';
import { closestWord } from '../util/similar.js';
import { messageOf } from '../util/usage-error.js';
import { type Config, configSchema } from './schema.js';
import type { ConfigFault } from './settings.js';

type KeyPath = readonly PropertyKey[];
type Complaint = Omit<ConfigFault, 'line' | 'column'> & { readonly path: KeyPath; readonly isKey: boolean };

const MAX_CONFIG_LENGTH = 256 * 1024;
const MAX_ALIASES = 100;

export function parseConfig(text: string): { config: Config; faults: ConfigFault[] } {
  const lineCounter = new LineCounter();
  const positionOf = (offset: number): { line: number; column: number } => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const refuse = (offset: number, reason: string): { config: Config; faults: ConfigFault[] } => ({
    config: {},
    faults: [{ ...positionOf(offset), target: 'YAML', message: `${reason}. The defaults apply until it is mended.` }],
  });
  if (text.length > MAX_CONFIG_LENGTH) return refuse(0, `The config is longer than ${MAX_CONFIG_LENGTH} characters`);
  try {
    const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
    const [error] = document.errors;
    if (error) return refuse(error.pos[0], `The config is not valid YAML: ${error.message}`);
    const data: unknown = withoutEmptyKeys(document.toJS({ maxAliasCount: MAX_ALIASES }) ?? {});
    const faults = complaintsAbout(data).map(({ path, isKey, ...fault }) => ({
      ...positionOf(offsetOf(document, path, isKey)),
      ...fault,
    }));
    return { config: validPartOf(data), faults };
  } catch (error) {
    return refuse(0, `The config is not valid YAML: ${messageOf(error)}`);
  }
}

/** A key whose entries are all commented out reads as null, and means nothing. */
function withoutEmptyKeys(data: unknown): unknown {
  return isObject(data) ? Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null)) : data;
}

function complaintsAbout(data: unknown): Complaint[] {
  const issues = configSchema.safeParse(data, { reportInput: true }).error?.issues ?? [];
  return issues.flatMap((issue): Complaint[] => {
    if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownKey(issue.path, key));
    if (issue.code === 'invalid_key' && issue.path[0] === 'rules')
      return [unknownKey(['rules'], String(issue.path[1]))];
    const name = issue.path.length > 0 ? z.core.toDotPath(issue.path) : 'The config';
    const written = typeof issue.input === 'string' ? issue.input : undefined;
    const options = issue.code === 'invalid_value' ? issue.values.map(String) : [];
    const reason = issue.message.replace(/^Invalid (input|option): /, '');
    const suggestion = written === undefined ? undefined : closestWord(written, options);
    return [{ path: issue.path, isKey: false, target: written ?? name, message: `${name}: ${reason}.`, suggestion }];
  });
}

function unknownKey(parent: KeyPath, key: string): Complaint {
  const suggestion = closestWord(key, keysAt(parent));
  const message = `Unknown ${parent[0] === 'rules' ? 'rule' : 'key'} \`${key}\`.`;
  return { path: [...parent, key], isKey: true, target: key, message, suggestion };
}

function keysAt(path: KeyPath): string[] {
  const options = (schema: unknown): Record<string, unknown>[] =>
    isObject(schema) ? (Array.isArray(schema.anyOf) ? schema.anyOf.flatMap(options) : [schema]) : [];
  let schemas = options(z.toJSONSchema(configSchema, { unrepresentable: 'any' }));
  for (const key of path) {
    schemas = schemas.flatMap(({ items, properties, additionalProperties }) =>
      options(typeof key === 'number' ? items : isObject(properties) ? properties[String(key)] : additionalProperties),
    );
  }
  return schemas.flatMap(({ properties, propertyNames }) => {
    if (isObject(properties)) return Object.keys(properties);
    return isObject(propertyNames) && Array.isArray(propertyNames.enum) ? propertyNames.enum.map(String) : [];
  });
}

/** Where a key or its value stands, or the nearest thing above it that does. */
function offsetOf(document: Document, path: KeyPath, isKey: boolean): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1));
  const value = document.getIn(path, true);
  const node = pair && (isKey || !isScalar(value)) ? pair.key : value;
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1), false);
}

/** Drops each wrong entry, and then whatever became wrong by that, so one typo does not undo a whole config. */
function validPartOf(data: unknown): Config {
  for (;;) {
    const result = configSchema.safeParse(data);
    if (result.success) return result.data;
    const [issue] = result.error.issues;
    const path = issue?.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : (issue?.path ?? []);
    if (!removeNearest(data, path)) return {};
  }
}

function removeNearest(parent: unknown, [key, ...rest]: KeyPath): boolean {
  if (key === undefined || typeof parent !== 'object' || parent === null || !Object.hasOwn(parent, key)) return false;
  if (removeNearest(Reflect.get(parent, key), rest)) return true;
  return Array.isArray(parent) ? parent.splice(Number(key), 1).length > 0 : Reflect.deleteProperty(parent, key);
}
