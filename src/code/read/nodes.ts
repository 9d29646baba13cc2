// The grammars name most nodes and fields alike, so one table serves them all.
import { isDefined } from '../../util/collections.js';
import type { DefinitionKind } from '../definition.js';
import type { Node } from './tree-sitter.js';

const words = (text: string): string[] => text.trim().split(/\s+/);
const each = (kind: DefinitionKind, types: string): [string, DefinitionKind][] =>
  words(types).map((type) => [type, kind]);

export const DECLARATIONS: ReadonlyMap<string, DefinitionKind> = new Map([
  ...each(
    'function',
    `function_declaration generator_function_declaration function_signature method_definition method_signature
    abstract_method_signature function_definition method_declaration method_elem function_item function_signature_item
    macro_definition constructor_declaration local_function_statement method singleton_method`,
  ),
  ...each(
    'type',
    `class_declaration abstract_class_declaration interface_declaration type_alias_declaration enum_declaration
    class_definition type_spec type_alias struct_item enum_item trait_item type_item union_item mod_item class module
    record_declaration struct_declaration annotation_type_declaration trait_declaration internal_module`,
  ),
  ...each(
    'value',
    `variable_declarator assignment assignment_expression const_spec var_spec short_var_declaration const_item
    static_item let_declaration public_field_definition field_definition property_signature field_declaration
    property_declaration property_element const_element`,
  ),
  ...each('key', 'pair keyed_element field_initializer array_element_initializer'),
  ...each('member', 'enum_variant enum_constant enum_member_declaration enum_case enum_assignment'),
]);

export const STRINGS: ReadonlySet<string> = new Set(
  words('string string_literal interpreted_string_literal raw_string_literal template_string encapsed_string'),
);
export const LAMBDAS: ReadonlySet<string> = new Set(
  words(`arrow_function function_expression generator_function func_literal lambda lambda_expression
    closure_expression anonymous_function`),
);
export const LISTS: ReadonlySet<string> = new Set(
  words('array list tuple set array_expression array_initializer literal_value array_creation_expression'),
);
export const ARGUMENTS: ReadonlySet<string> = new Set(
  words('arguments argument_list annotation_argument_list attribute_argument_list token_tree'),
);
/** Nodes that only hold one other. */
const WRAPPERS: ReadonlySet<string> = new Set(
  words(`expression_list literal_element argument attribute_argument as_expression satisfies_expression literal_type
    parenthesized_expression reference_expression array_element_initializer`),
);

export function childrenOf(node: Node | null | undefined): Node[] {
  return (node?.namedChildren ?? []).filter(isDefined).filter(({ type }) => !type.includes('comment'));
}

export function fieldOf(node: Node, ...names: string[]): Node | undefined {
  for (const name of names) {
    const child = node.childForFieldName(name);
    if (child) return child;
  }
  return undefined;
}

export function unwrapped(node: Node): Node {
  if (node.type === 'composite_literal') return fieldOf(node, 'body') ?? node;
  const inner = WRAPPERS.has(node.type) ? childrenOf(node) : [];
  const isOne = inner.length === 1 || /^(as|satisfies)_/.test(node.type);
  return inner[0] && isOne ? unwrapped(inner[0]) : node;
}

/** A node with the wrappers around it. */
export function wrapped(node: Node): Node {
  const { parent } = node;
  return parent && WRAPPERS.has(parent.type) && parent.namedChildCount === 1 ? wrapped(parent) : node;
}

export function lineOf(node: Node): number {
  return node.startPosition.row + 1;
}

export function unquoted(text: string): string {
  return /^[a-zA-Z@]{0,2}#*("""|'''|["'`])([\s\S]*)\1#*$/.exec(text)?.[2] ?? text;
}
