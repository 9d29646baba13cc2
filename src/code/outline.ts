import type { Extractor } from '../engine/fact-store.js';
import type { Project } from '../engine/project.js';
import type { TreeEntry } from '../repo/tree.js';
import { extensionOf } from '../util/paths.js';
import type { Definition } from './definition.js';
import { readEnvExample, readGoModule, readJson, readToml, readYaml } from './read/data.js';
import { readSyntax } from './read/syntax.js';
import { readLines, readSettings } from './read/text.js';
import { grammarFor, withSyntaxTree } from './read/tree-sitter.js';
import { GO_MODULE, isEnvExample } from './source-files.js';

type Outliner = Extractor<Definition[]>;

/** A larger file is generated or is a data set. */
const MAX_PARSED_SOURCE = 1024 * 1024;
const MAX_PARSED_DATA = 256 * 1024;
/** What esbuild, Rollup and webpack put first. The names in a bundle are those of its sources and of other projects. */
const BUNDLED = /^(var __(defProp|commonJS) = |var commonjsGlobal = |\/\*{6}\/ )/m;
const DATA_READERS = new Map([
  ['.json', readJson],
  ['.jsonc', readJson],
  ['.yaml', readYaml],
  ['.yml', readYaml],
  ['.toml', readToml],
]);

/** What a file defines, exports and registers, by line. Empty when it cannot be read. Cached by blob. */
export async function outlineOf({ workspace }: Project, entry: TreeEntry): Promise<readonly Definition[]> {
  return (await workspace.facts.extract(outlinerFor(entry.path), entry)) ?? [];
}

export function outlinerFor(path: string): Outliner {
  if (isEnvExample(path)) return { name: 'outline-env', extract: readEnvExample };
  if (GO_MODULE.test(path)) return { name: 'outline-go.mod', extract: readGoModule };
  const ending = extensionOf(path);
  const readData = DATA_READERS.get(ending);
  if (readData) {
    // A file that its own parser refuses defines nothing.
    const extract = async (text: string) => (text.length > MAX_PARSED_DATA ? [] : readData(text).catch(() => []));
    return { name: `outline${ending}`, extract };
  }
  const grammar = grammarFor(ending);
  return {
    name: `outline-${grammar ?? 'text'}`,
    async extract(text) {
      if (BUNDLED.test(text.slice(0, 5000))) return [];
      const parsed =
        grammar && text.length <= MAX_PARSED_SOURCE
          ? await withSyntaxTree(grammar, text, (root) => readSyntax(root, grammar, text))
          : undefined;
      return [...(parsed ?? readLines(text)), ...readSettings(text)].sort((left, right) => left.line - right.line);
    },
  };
}
