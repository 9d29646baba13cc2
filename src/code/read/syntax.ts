import { asValue, type Definition, type DefinitionKind, type Parameter } from '../definition.js';
import { deprecationOf, marksOf, statementOf } from './marks.js';
import { childrenOf, DECLARATIONS, fieldOf, LAMBDAS, LISTS, lineOf, STRINGS, unquoted, unwrapped } from './nodes.js';
import { readString } from './strings.js';
import type { Grammar, Node } from './tree-sitter.js';

interface Scope {
  readonly end: number;
  readonly name?: string;
  readonly isLocal: boolean;
  readonly isEnum?: boolean;
  /** The nearest type around it. */
  readonly type?: string;
}

interface Source {
  readonly grammar: Grammar;
  readonly text: string;
  readonly hasDeprecations: boolean;
}

const OTHERS = ['impl_item', 'enum_body', 'export_specifier', 'shorthand_property_identifier'];
const VISITED = [...DECLARATIONS.keys(), ...STRINGS, ...LAMBDAS, ...OTHERS];
/** A name, perhaps as a field of the object itself or of the module. */
const DECLARED_NAME =
  /^(?:(self\.|this\.|\$this->|@|[\w.]+\.prototype\.)|((?:module\.)?exports\.))?[$:#]?([A-Za-z_][\w-]*[?!]?)$/;
const IMPORTED = /^(await )?(require|import)\(/;
const STRUCT_TAG = /\b(\w+):"([A-Za-z_][\w.-]*)[^"]*"/g;
const REST = /splat|rest_|variadic|spread|forward/;
const BASES = /^(class_heritage|extends_(type_clause|interfaces)|base_(clause|list))$/;
const MAX_MEMBERS = 300;

/** The definitions in a syntax tree, in the order of the text. */
export function readSyntax(root: Node, grammar: Grammar, text: string): Definition[] {
  const source = { grammar, text, hasDeprecations: /deprecat|Obsolete/i.test(text) };
  const definitions: Definition[] = [];
  const scopes: Scope[] = [];
  for (const node of root.descendantsOfType(VISITED)) {
    if (!node?.isNamed) continue;
    while ((scopes.at(-1)?.end ?? Infinity) <= node.startIndex) scopes.pop();
    const scope = scopes.at(-1);
    const { type } = node;
    const enter = (name: string | undefined, isLocal = false, isEnum = false): void => {
      const around = DECLARATIONS.get(type) === 'type' ? name : scope?.type;
      scopes.push({ end: node.endIndex, name, isLocal: isLocal || scope?.isLocal === true, isEnum, type: around });
    };
    if (STRINGS.has(type)) definitions.push(...readString(node, text));
    else if (LAMBDAS.has(type)) enter(scope?.name, true);
    else if (type === 'impl_item') enter(/\w+/.exec(fieldOf(node, 'type')?.text ?? '')?.[0]);
    else if (OTHERS.includes(type)) definitions.push(...readOther(node, scope));
    else {
      const found = readDeclaration(node, scope, source);
      const [first] = found;
      definitions.push(...found);
      const isEnum = type === 'class_definition' && /Enum\b/.test(fieldOf(node, 'superclasses')?.text ?? '');
      if (first) enter(first.name, DECLARATIONS.get(type) === 'function', isEnum);
    }
  }
  return definitions;
}

function readOther(node: Node, scope: Scope | undefined): Definition[] {
  if (node.type === 'enum_body') {
    const names = childrenOf(node).filter(({ type }) => type === 'property_identifier');
    return names.map((one) => ({ name: one.text, kind: 'member', line: lineOf(one), owner: scope?.name }));
  }
  const isExport = node.type === 'export_specifier' || node.parent?.parent?.text.startsWith('module.exports');
  const { text } = fieldOf(node, 'alias', 'name') ?? node;
  return isExport ? [{ name: text, kind: 'value', line: lineOf(node), isExported: true }] : [];
}

function readDeclaration(node: Node, scope: Scope | undefined, source: Source): Definition[] {
  const { nameNode, valueNode } = partsOf(node);
  const [, self, exported, name] = DECLARED_NAME.exec(unquoted(nameNode?.text.slice(0, 100) ?? '')) ?? [];
  if (!nameNode || name === undefined) return [];
  const isShort = valueNode && valueNode.endIndex - valueNode.startIndex < 400;
  if (isShort && IMPORTED.test(valueNode.text) && !exported) return [];
  const isLambda = valueNode !== undefined && LAMBDAS.has(valueNode.type);
  const constantOf = node.type === 'const_spec' ? typeOfConstant(node) : undefined;
  const kind: DefinitionKind = isLambda
    ? 'function'
    : scope?.isEnum || constantOf
      ? 'member'
      : (DECLARATIONS.get(node.type) ?? 'value');
  const isLocal = scope?.isLocal === true && !self && !exported;
  const statement = isLocal || (kind === 'key' && !source.hasDeprecations) ? undefined : statementOf(node);
  const marks = statement ? marksOf(statement, nameNode, source.text) : '';
  const receiver = /(\w+)(\[.*\])?\)$/.exec(
    node.type === 'method_declaration' ? (fieldOf(node, 'receiver')?.text ?? '') : '',
  )?.[1];
  const isPublic = exported !== undefined || (!isLocal && kind !== 'key' && isExported(name, marks, source.grammar));
  const definition: Definition = {
    name,
    kind,
    line: lineOf(nameNode),
    owner: constantOf ?? receiver ?? (self ? scope?.type : scope?.name),
    isExported: isPublic || undefined,
    isLocal: isLocal || undefined,
    value: isShort && !isLambda && kind !== 'type' ? asValue(valueNode.text) : undefined,
    parameters: kind === 'function' ? parametersOf(isLambda ? valueNode : node) : undefined,
    base: kind === 'type' ? baseOf(node) : undefined,
    deprecation: statement && source.hasDeprecations ? deprecationOf(node, marks) : undefined,
  };
  return [definition, ...otherNames(node, definition, marks), ...(isLocal ? [] : membersOf(valueNode, name))];
}

function partsOf(node: Node): { nameNode?: Node; valueNode?: Node } {
  let nameNode = fieldOf(node, 'name', 'left', 'key', 'pattern', 'property', 'field');
  let valueNode = fieldOf(node, 'value', 'right', 'default_value');
  // PHP and C# leave these parts unnamed.
  if (/^(const_element|array_element_initializer|variable_declarator|keyed_element)$/.test(node.type) && !valueNode) {
    const [first, second] = childrenOf(node);
    if (second && second.type !== 'type_annotation') [nameNode, valueNode] = [first, second];
  }
  return { nameNode: nameNode && unwrapped(nameNode), valueNode: valueNode && unwrapped(valueNode) };
}

function baseOf(type: Node): string | undefined {
  const bases = fieldOf(type, 'superclasses', 'superclass') ?? childrenOf(type).find((one) => BASES.test(one.type));
  return /^(?:extends |[(<:]\s*)(?!object\b)([\w.:\\]+)/.exec(bases?.text ?? '')?.[1];
}

function isExported(name: string, marks: string, grammar: Grammar): boolean {
  if (grammar === 'go') return /^[A-Z]/.test(name);
  if (grammar === 'python' || grammar === 'ruby') return !name.startsWith('_');
  const modifiers = marks.slice(marks.lastIndexOf('\n') + 1);
  return grammar === 'php' ? !/\b(private|protected)\b/.test(modifiers) : /\b(export|pub|public) /.test(modifiers);
}

/** Go's enums are constants of one type, which only the first need name. */
function typeOfConstant(node: Node): string | undefined {
  const typed = fieldOf(node, 'type', 'value') ? node : node.parent?.firstNamedChild;
  const type = typed ? fieldOf(typed, 'type')?.text : undefined;
  return type && !/^(u?int\d*|float\d+|string|bool|byte|rune)$|\./.test(type) ? type : undefined;
}

/** What users call a field: by its struct tags, or as the flag that an attribute makes of it. */
function otherNames(node: Node, field: Definition, marks: string): Definition[] {
  if (node.type !== 'field_declaration') return [];
  const attribute = /#\[(?:arg|clap|structopt)\(([\s\S]*)\)\]/.exec(marks)?.[1] ?? '';
  const tags = fieldOf(node, 'tag')?.text ?? '';
  const value = asValue(/\b(?:envD|d)efault(?:_value(?:_t)? = |:)("[^"]*"|[^,\s)]+)/.exec(attribute + tags)?.[1]);
  const tagged = [...tags.matchAll(STRUCT_TAG)].flatMap(([, tag = '', name = '']): Definition[] => {
    if (/^(env|envconfig)$/.test(tag)) return [{ ...field, name, kind: 'variable', value }];
    if (tag === 'long') return [{ ...field, name: `--${name}`, kind: 'flag', value }];
    return /^(json|ya?ml|toml|xml|mapstructure|koanf|hcl|ini|form|query)$/.test(tag)
      ? [{ ...field, name, kind: 'key', value }]
      : [];
  });
  const long = /\blong\b(?: = "([\w-]+)")?/.exec(attribute);
  return long ? [{ ...field, name: `--${long[1] ?? field.name.replaceAll('_', '-')}`, kind: 'flag', value }] : tagged;
}

/** The strings of a constant list or a union, when it holds nothing else. */
function membersOf(value: Node | undefined, owner: string): Definition[] {
  if (!value || !(LISTS.has(value.type) || value.type === 'union_type') || value.namedChildCount > MAX_MEMBERS)
    return [];
  const items =
    value.type === 'union_type' ? value.descendantsOfType(['literal_type', 'type_identifier']) : childrenOf(value);
  const strings = items.flatMap((item) => (item ? [unwrapped(item)] : []));
  if (!strings.every(({ type, text }) => STRINGS.has(type) && /^\S{3,80}$/.test(text))) return [];
  return strings.map((one) => ({ name: unquoted(one.text), kind: 'member', line: lineOf(one), owner }));
}

function parametersOf(node: Node): Parameter[] {
  const list = fieldOf(node, 'parameters', 'parameter');
  return (list?.type === 'identifier' ? [list] : childrenOf(list)).flatMap(readParameter);
}

function readParameter(node: Node): Parameter[] {
  if (REST.test(node.type)) return [{ name: '...' }];
  if (/separator|^self_parameter$|^block_parameter$|attribute/.test(node.type)) return [];
  if (node.type === 'object_pattern')
    return childrenOf(node)
      .flatMap(readParameter)
      .map((one) => ({ ...one, isOptional: true, isKey: true }));
  const names = node.type === 'parameter_declaration' ? node.childrenForFieldName('name') : [];
  if (names.length > 1) return names.map((name) => ({ name: name?.text ?? '' }));
  const inner =
    fieldOf(node, 'name', 'pattern', 'left', 'key') ?? (node.type === 'typed_parameter' ? node.firstNamedChild : node);
  if (inner && inner.id !== node.id && (REST.test(inner.type) || inner.type === 'object_pattern'))
    return readParameter(inner);
  const name = /\w+/.exec(inner?.text ?? '')?.[0];
  const value = fieldOf(node, 'value', 'right', 'default_value')?.text ?? /[^=]=([^=>].*)$/.exec(node.text)?.[1];
  const isOptional = value !== undefined || node.type === 'optional_parameter' || undefined;
  return name === undefined || /^(self|cls|this)$/.test(name) ? [] : [{ name, value: asValue(value), isOptional }];
}
