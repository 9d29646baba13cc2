import type { Snapshot } from '../../repo/snapshot.js';
import { getOrCreate } from '../../util/collections.js';
import { type Binding, bindingsIn, type Expression, type FunctionNode, nameOf } from './bindings.js';
import { findModule, loadModules, type Module } from './modules.js';
import { Setting } from './setting.js';

type Node<Type extends Expression['type']> = Extract<Expression, { type: Type }>;

/** The names that a piece of code can see. */
interface Scope {
  readonly path: string;
  readonly names: ReadonlyMap<string, Binding | Setting>;
  readonly outer?: Scope;
}

/** Names that refer to each other can multiply a small file without end. */
const MAX_STEPS = 200_000;
const MAX_DEPTH = 200;
const MAX_TEXT_LENGTH = 2000;

/** What a JavaScript or TypeScript config exports, as far as its literals say. Nothing is run. */
export async function readScript(snapshot: Snapshot, path: string): Promise<Setting> {
  return new Reader(snapshot, await loadModules(snapshot, path)).exportOf(path, 'default');
}

class Reader {
  readonly #scopes = new Map<string, Scope>();
  #steps = 0;
  #depth = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly modules: ReadonlyMap<string, Module>,
  ) {}

  /** `args` are for an export that is a function. */
  exportOf(path: string | undefined, name: string, args: readonly Setting[] = []): Setting {
    const module = this.modules.get(path ?? '');
    if (!module) return Setting.COMPUTED;
    if ('data' in module) return name === 'default' || name === '*' ? module.data : module.data.get(name);
    const scope = getOrCreate(this.#scopes, module.path, () => ({
      path: module.path,
      names: bindingsIn(module.statements),
    }));
    if (scope.names.has(name)) return this.#lookUp(name, scope, args);
    return scope.names.has('default') ? this.#lookUp('default', scope).get(name) : Setting.COMPUTED;
  }

  /** A function stands for what it returns. */
  #lookUp(name: string, scope: Scope | undefined, args: readonly Setting[] = []): Setting {
    const binding = scope?.names.get(name);
    if (!scope) return name === 'undefined' ? Setting.ABSENT : new Setting({ isComputed: true, maker: name });
    if (!binding) return this.#lookUp(name, scope.outer, args);
    if (binding instanceof Setting) return binding;
    if ('node' in binding) return this.#read(binding.node, scope, args);
    return this.#deeper(() => this.#import(binding.module, binding.name, scope, args));
  }

  #import(module: string, name: string, scope: Scope, args: readonly Setting[] = []): Setting {
    const path = findModule(this.snapshot, scope.path, module);
    return path ? this.exportOf(path, name, args) : new Setting({ isComputed: true, maker: module });
  }

  #deeper(read: () => Setting): Setting {
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return Setting.COMPUTED;
    this.#depth++;
    const setting = read();
    this.#depth--;
    return setting.size > MAX_STEPS ? Setting.COMPUTED : setting;
  }

  #read(node: { readonly type: string } | null | undefined, scope: Scope, args: readonly Setting[] = []): Setting {
    return node ? this.#deeper(() => this.#readNode(node as Expression | FunctionNode, scope, args)) : Setting.ABSENT;
  }

  #readNode(node: Expression | FunctionNode, scope: Scope, args: readonly Setting[]): Setting {
    switch (node.type) {
      case 'StringLiteral': {
        const { line = 1, column = 0 } = node.loc?.start ?? {};
        return new Setting({ scalar: node.value, place: { path: scope.path, line, column: column + 2 } });
      }
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return new Setting({ scalar: node.value });
      case 'RegExpLiteral':
        return new Setting({ isComputed: true, pattern: node.pattern });
      case 'NullLiteral':
        return new Setting({ scalar: null });
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, at) => [
            value.cooked ?? '',
            node.expressions[at] ? this.#read(node.expressions[at], scope).text : '',
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+'
          ? joined([node.left, node.right].map((side) => this.#read(side, scope).text))
          : Setting.COMPUTED;
      case 'Identifier':
        return node.name === '__dirname' ? joined(['.']) : this.#lookUp(node.name, scope, args);
      case 'ArrayExpression':
        return this.#readArray(node, scope);
      case 'ObjectExpression':
        return this.#readObject(node, scope);
      case 'MemberExpression':
        if (node.object.type === 'MetaProperty')
          return nameOf(node.property) === 'dirname' ? joined(['.']) : Setting.COMPUTED;
        return node.computed ? Setting.COMPUTED : this.#read(node.object, scope).get(nameOf(node.property));
      case 'CallExpression':
        return this.#readCall(node, scope);
      case 'LogicalExpression': {
        // What an environment does not set falls to the right side, and what it may turn on stands there.
        const left = this.#read(node.left, scope);
        return node.operator !== '&&' && left.exists && !left.isComputed ? left : this.#read(node.right, scope);
      }
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return this.#read(node.expression, scope, args);
      case 'AwaitExpression':
        return this.#read(node.argument, scope);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.#readResult(node, scope, args);
      default:
        return Setting.COMPUTED;
    }
  }

  #readArray(node: Node<'ArrayExpression'>, scope: Scope): Setting {
    const items = node.elements.flatMap((element) => {
      if (element?.type !== 'SpreadElement') return [this.#read(element, scope)];
      const spread = this.#read(element.argument, scope);
      return spread.parts.items ?? [Setting.COMPUTED];
    });
    return new Setting({ items });
  }

  #readObject(node: Node<'ObjectExpression'>, scope: Scope): Setting {
    const fields = new Map<string, Setting>();
    let isComputed = false;
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.#read(property.argument, scope);
        for (const [key, value] of spread.entries) fields.set(key, value);
        isComputed ||= spread.isComputed;
      } else if (property.computed) isComputed = true;
      else {
        const isData = property.type === 'ObjectProperty' && !property.value.type.includes('Function');
        fields.set(
          nameOf(property.key),
          isData ? this.#read(property.value, scope) : new Setting({ isComputed: true, maker: 'function' }),
        );
      }
    }
    return new Setting({ fields, isComputed });
  }

  #readCall({ callee, arguments: nodes }: Node<'CallExpression'>, scope: Scope): Setting {
    const args = nodes.map((argument) => this.#read(argument, scope));
    const [first = Setting.ABSENT] = args;
    const name = nameOf(callee.type === 'MemberExpression' ? callee.property : callee);
    if (name === 'require') return this.#import(first.text ?? '', 'default', scope);
    if (name === 'resolve' || (name === 'join' && args.length > 1))
      return joined(
        args.map(({ text }) => text),
        '/',
      );
    if (name === 'filter' && callee.type === 'MemberExpression') return this.#read(callee.object, scope);
    const result = this.#read(callee, scope, args);
    if (!result.isComputed || result.parts.fields) return result;
    // `defineConfig({…})`, `starlight({…})` and their like pass their options on.
    const options = args.filter(({ parts }) => parts.fields).reduce((base, one) => one.over(base), Setting.COMPUTED);
    return new Setting({ ...options.parts, maker: result.parts.maker ?? name });
  }

  /** Only a function that declares names and returns, with no branches or loops, is plain. */
  #readResult({ params, body }: FunctionNode, outer: Scope, args: readonly Setting[]): Setting {
    const statements = body.type === 'BlockStatement' ? body.body : [];
    const names = new Map<string, Binding | Setting>(bindingsIn(statements));
    for (const [index, parameter] of params.entries()) {
      names.set(
        nameOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter),
        args[index] ?? Setting.COMPUTED,
      );
    }
    const scope = { path: outer.path, names, outer };
    if (body.type !== 'BlockStatement') return this.#read(body, scope);
    const result = this.#read(statements.find((statement) => statement.type === 'ReturnStatement')?.argument, scope);
    const isPlain = statements.every(({ type }) => /^(Return|Variable|Function)/.test(type));
    return isPlain ? result : new Setting({ fields: result.parts.fields, isComputed: true });
  }
}

function joined(texts: readonly (string | undefined)[], separator: string = ''): Setting {
  const scalar = texts.join(separator);
  return texts.includes(undefined) || scalar.length > MAX_TEXT_LENGTH ? Setting.COMPUTED : new Setting({ scalar });
}
