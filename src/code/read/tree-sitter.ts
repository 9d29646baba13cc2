import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as TreeSitter from '@vscode/tree-sitter-wasm';
import { once } from '../../util/collections.js';

export type Node = TreeSitter.Node;

const PACKAGE = '@vscode/tree-sitter-wasm';

/** The file endings of each grammar that is used. A packaged build needs `tree-sitter-NAME.wasm` of these alone. */
const ENDINGS = {
  typescript: ['.ts', '.mts', '.cts'],
  tsx: ['.tsx'],
  javascript: ['.js', '.mjs', '.cjs', '.jsx'],
  python: ['.py', '.pyi'],
  go: ['.go'],
  rust: ['.rs'],
  java: ['.java'],
  'c-sharp': ['.cs'],
  ruby: ['.rb', '.rake'],
  php: ['.php'],
};

export type Grammar = keyof typeof ENDINGS;

const GRAMMARS = Object.keys(ENDINGS) as Grammar[];
/** The parser reports progress every hundred steps. Counting these, and not time, gives up alike on every machine. */
const MAX_PROGRESS_REPORTS = 50_000;

const runtime = once(async () => {
  const require = createRequire(import.meta.url);
  const library: typeof TreeSitter = require(PACKAGE);
  await library.Parser.init();
  return { library, folder: dirname(require.resolve(PACKAGE)) };
});

const PARSERS = new Map(
  GRAMMARS.map((grammar) => [
    grammar,
    once(async () => {
      const { library, folder } = await runtime();
      return new library.Parser().setLanguage(await library.Language.load(join(folder, `tree-sitter-${grammar}.wasm`)));
    }),
  ]),
);

export function grammarFor(ending: string): Grammar | undefined {
  return GRAMMARS.find((grammar) => ENDINGS[grammar].includes(ending));
}

/** What `read` makes of a text's syntax tree, which is freed afterwards. `undefined` when parsing takes too long. */
export async function withSyntaxTree<Value>(
  grammar: Grammar,
  text: string,
  read: (root: Node) => Value,
): Promise<Value | undefined> {
  const parser = await PARSERS.get(grammar)?.();
  let reports = 0;
  const tree = parser?.parse(text, null, { progressCallback: () => ++reports > MAX_PROGRESS_REPORTS });
  if (!tree) return void parser?.reset();
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}
