import type { Statement } from './modules.js';

export type Expression = Extract<Statement, { type: 'ExpressionStatement' }>['expression'];
export type FunctionNode = Extract<
  Statement | Expression,
  { type: 'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression' }
>;

/** What a name stands for: a piece of code, or another module's export (`*` for all of them). */
export type Binding = { readonly node: Expression | FunctionNode } | { readonly module: string; readonly name: string };

/** The names that statements declare. The default export, or `module.exports`, is named `default`. */
export function bindingsIn(statements: readonly Statement[]): Map<string, Binding> {
  return new Map(statements.flatMap(declaredBy));
}

function declaredBy(statement: Statement): [string, Binding][] {
  switch (statement.type) {
    case 'VariableDeclaration':
      return statement.declarations.flatMap(({ id, init }): [string, Binding][] =>
        id.type === 'Identifier' && init && statement.kind !== 'let' ? [[id.name, { node: init }]] : [],
      );
    case 'FunctionDeclaration':
      return statement.id ? [[statement.id.name, { node: statement }]] : [];
    case 'ImportDeclaration':
      return statement.specifiers.map((specifier) => {
        const imported = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : undefined;
        const name = imported ?? (specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*');
        return [specifier.local.name, { module: statement.source.value, name }];
      });
    case 'ExportNamedDeclaration':
      if (statement.declaration) return declaredBy(statement.declaration);
      return statement.specifiers.flatMap((specifier): [string, Binding][] => {
        if (specifier.type !== 'ExportSpecifier') return [];
        const [local, exported] = [specifier.local, nameOf(specifier.exported)];
        if (statement.source) return [[exported, { module: statement.source.value, name: nameOf(local) }]];
        return exported === nameOf(local) || local.type !== 'Identifier' ? [] : [[exported, { node: local }]];
      });
    case 'ExportDefaultDeclaration': {
      const node = statement.declaration;
      return node.type === 'ClassDeclaration' || node.type === 'TSDeclareFunction' ? [] : [['default', { node }]];
    }
    case 'ExpressionStatement': {
      const { expression } = statement;
      if (expression.type !== 'AssignmentExpression' || expression.left.type !== 'MemberExpression') return [];
      const { object, property } = expression.left;
      const isExports = object.type === 'Identifier' && object.name === 'module' && nameOf(property) === 'exports';
      return isExports ? [['default', { node: expression.right }]] : [];
    }
    default:
      return [];
  }
}

/** Of an identifier, or of a text or number that stands as a key. */
export function nameOf(node: { readonly type: string; readonly name?: unknown; readonly value?: unknown }): string {
  return String(node.name ?? node.value ?? '');
}
