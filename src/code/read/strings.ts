import { asValue, type Definition } from '../definition.js';
import { ARGUMENTS, childrenOf, fieldOf, LISTS, lineOf, STRINGS, unquoted, unwrapped, wrapped } from './nodes.js';
import type { Node } from './tree-sitter.js';

const NAME = /^[@/]?[A-Za-z_][\w./:@-]{1,78}$/;
const FLAGS = /^(?:-\w[, |]+)?(--[a-zA-Z][\w-]*)(?:[ =][<[A-Z].*)?$/;
const HELP_LINE = /^[ \t]+(?:-\w,? )?(--[a-z][\w-]*)(?:[ =]\S+)? {2,}\S/gm;
const ROUTE = /^(?:([A-Z]{3,7}) )?(\/[^\s?#]*)$/;
const METHOD = /(?:^|[.:>@\s]|Map|Http)(get|post|put|patch|delete|head|options)(?:Mapping)?$/i;
const ROUTER = /(route|handle(Func)?|RequestMapping|\bPath|\.all|websocket)$/i;
const CLIENT =
  /(client|axios|requests?|http|httpx|session|fetch\w*|ky|superagent|cy|page|params|headers|map|cache)\W+\w+$/i;
const READS_ENVIRONMENT = /(env(iron)?(\.(get|fetch|pop|setdefault)|::var(_os)?|!)?|EnvironmentVariable|envOr\w*)$/i;
const TAKES_A_FLAG = /([fF]lags?(\(\))?\.(?!Mark|Get|Lookup|Set$|Changed)\w+|\.option|\.long)$/;
const STARTS_A_PROGRAM =
  /(spawn|exec|execa|run|Command|Popen|call|output|system|push|append|extend|args?|git|vec!?)(Sync|File|Context)?$/i;
/** These name a module, or write a message. */
const DEFINES_NOTHING =
  /^(require(_relative)?|import|.*\b(log\w*|print\w*|debug|info|warn\w*|error\w*|panic|expect|join)!?)$/i;
const TELLS_APART = /case|^(when|pattern|match_pattern|or_pattern|switch_label|constant_pattern|match_condition_list)$/;
const NAMING_KEY = /^["']?(name|id|use|command|key|type|event|rename|alias)["']?\s*(:|=>?)\s*$/i;
const SHORT_LITERAL = /^(-?\d[\w.]*( ?\* ?[\w.]+)*|true|false|["'][^\s"']+["'])$/i;

type Found = Pick<Definition, 'name' | 'kind' | 'owner' | 'value' | 'deprecation' | 'isHeld'>;

/** What a string literal registers, as its place in the code shows. */
export function readString(node: Node, source: string): Definition[] {
  const text = unquoted(source.slice(node.startIndex, node.endIndex));
  const line = lineOf(node);
  if (text.includes('\n')) {
    if (!text.includes('--')) return [];
    return text.split('\n').flatMap((row, index) => {
      return [...row.matchAll(HELP_LINE)].map(([, name = '']) => ({ name, kind: 'flag' as const, line: line + index }));
    });
  }
  const isCandidate = text.length < 200 && (NAME.test(text) || FLAGS.test(text) || ROUTE.test(text));
  const found = isCandidate ? classify(wrapped(node), text, source) : undefined;
  return found ? [{ ...found, line }] : [];
}

function classify(node: Node, text: string, source: string): Found | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  const flag = FLAGS.exec(text)?.[1];
  const named: Found | undefined = flag
    ? { name: flag, kind: 'flag' }
    : NAME.test(text)
      ? { name: text, kind: 'string' }
      : undefined;
  const before = source.slice(Math.max(parent.startIndex, node.startIndex - 80), node.startIndex);
  if (/(environ|ENV|env)\[$/.test(before)) return { name: text, kind: 'variable' };
  if (/\benv ?= ?$/.test(before)) return { name: text, kind: 'variable' };
  if (/\blong ?= ?$/.test(before)) return { name: `--${text}`, kind: 'flag' };
  if (NAMING_KEY.test(before) || /\brename ?= ?$/.test(before)) return named;
  if (ARGUMENTS.has(parent.type)) return inCall(parent, node, text, named, source);
  if (TELLS_APART.test(parent.type) || /^(===?|!==?)$/.test(fieldOf(parent, 'operator', 'operators')?.text ?? ''))
    return named;
  if (parent.type === 'expression_list' && parent.parent?.type === 'expression_case') return named;
  if (LISTS.has(parent.type) && flag) {
    const isOptions = parent.namedChildCount <= 3 && childrenOf(parent).every((one) => /^.-/.test(one.text));
    const holder = parent.parent;
    return isOptions && !(holder && ARGUMENTS.has(holder.type) && STARTS_A_PROGRAM.test(calleeOf(holder, source)))
      ? named
      : undefined;
  }
  // A constant that holds a name, such as `const HOST_VARIABLE = 'SHOP_HOST'`.
  const isConstant = /^(variable_declarator|const_spec|const_item|const_element|assignment)$/.test(parent.type);
  const looksLikeVariable = /^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(text);
  if (!isConstant && !looksLikeVariable) return undefined;
  return named?.kind === 'string' && !(isConstant && looksLikeVariable) ? { ...named, isHeld: true } : named;
}

function inCall(list: Node, node: Node, text: string, named: Found | undefined, source: string): Found | undefined {
  const callee = calleeOf(list, source);
  const all = list.namedChildCount > 12 ? [] : childrenOf(list);
  const index = all.findIndex(({ id }) => id === node.id);
  if (index < 0) return undefined;
  const [earlier, later] = [all.slice(0, index), all.slice(index + 1)];
  const isFirstString = !earlier.some((one) => STRINGS.has(unwrapped(one).type));
  const [, verb, path] = ROUTE.exec(text) ?? [];
  if (path !== undefined && index === 0) {
    const method = verb ?? METHOD.exec(callee)?.[1]?.toUpperCase();
    // A client calls `get` too, with no handler and for the result.
    const isMark = /decorator|annotation|attribute/.test(`${list.parent?.type} ${list.parent?.parent?.type}`);
    const isUsed = /await|return|declarator|assignment/.test(list.parent?.parent?.type ?? '');
    const isServed = isMark || !/\W/.test(callee) || (later.length > 0 && !isUsed && !CLIENT.test(callee));
    if (ROUTER.test(callee) || (method && isServed)) return { name: path, kind: 'route', owner: method };
  }
  if (!named) return undefined;
  const value = defaultAmong(later);
  if (named.kind === 'flag') {
    const isOwn = !STARTS_A_PROGRAM.test(callee) && earlier.every((one) => /^.-/.test(one.text));
    return isOwn ? { ...named, value } : undefined;
  }
  if (!isFirstString || DEFINES_NOTHING.test(callee)) return undefined;
  if (/MarkDeprecated$/.test(callee))
    return { name: `--${text}`, kind: 'flag', deprecation: unquoted(later[0]?.text ?? '') };
  if (TAKES_A_FLAG.test(callee))
    return { name: `--${text}`, kind: 'flag', value: defaultAmong(later.slice(/P$/.test(callee) ? 1 : 0)) };
  if (READS_ENVIRONMENT.test(callee)) return { name: text, kind: 'variable', value };
  return index <= 1 ? { ...named, value, owner: /\w*$/.exec(callee)?.[0] } : undefined;
}

function calleeOf(list: Node, source: string): string {
  const start = Math.max(list.parent?.startIndex ?? 0, list.startIndex - 60);
  return source.slice(start, list.startIndex).trim();
}

function defaultAmong(nodes: readonly Node[]): string | undefined {
  const texts = nodes.map(({ text }) => text);
  const named = texts
    .map((text) => /(?:^|[{,]\s*)default\w*\s*[=:]\s*([^,}\n]+)/i.exec(text.slice(0, 400))?.[1])
    .find(Boolean);
  return asValue(named ?? texts.find((text) => SHORT_LITERAL.test(text) && !/^.-/.test(text)));
}
