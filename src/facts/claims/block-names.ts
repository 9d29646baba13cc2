import type { CodeBlock } from '../types.js';
import type { Excerpt } from './excerpt.js';
import { flagsInCommand, isDistinctive, SCOPED_NAME } from './names.js';

const NAME = new RegExp(`${SCOPED_NAME.source}(?![\\w/.-])|(?<![\\w@-])(?:--)?[A-Za-z_]\\w*(?:-\\w+)*`, 'g');
const DECLARED = /\b(?:const|let|var|val|def|function|fn|func|class|interface|struct|type|as) +(?:mut )?(\w+)/g;
/** An assignment as Python and Go write it, and a method with a body as Java and C# do. */
const DECLARED_BARE =
  /^[ \t>]{0,40}([a-z]\w*) :?= (?![\d"'[{]|[Tt]rue|[Ff]alse)|^[ \t]{0,40}(?:public|protected|private) [\w<>, [\]]{1,80} (\w+)\([^()\n]{0,200}\) \{/gm;
const DATA = /^(ya?ml|toml|json[c5]?|ini)$/;
/** These show what was, or text that is no code. */
const NOT_CURRENT = /^(diff|patch|markdown|md|log)$/;
const MAX_LINE_LENGTH = 400;

/** The wanted names in a doc's examples and diagrams, once a block, less those that the examples declare themselves. */
export function namesInBlock(blocks: readonly CodeBlock[], isWanted: (name: string) => boolean): Excerpt[] {
  const found = blocks.flatMap((block) => (NOT_CURRENT.test(block.language) ? [] : namesIn(block, isWanted)));
  if (found.length === 0) return [];
  const declared = declaredIn(blocks);
  return found.filter(({ text }) => !declared.has(text));
}

export function declaredIn(blocks: readonly CodeBlock[]): Set<string | undefined> {
  const examples = blocks.filter(({ language }) => !/^(mermaid|plantuml|puml)$/.test(language));
  const declarations = examples.flatMap(({ text, language }) => [
    ...text.matchAll(DECLARED),
    ...(DATA.test(language) ? [] : text.matchAll(DECLARED_BARE)),
  ]);
  return new Set(declarations.map(([, name, method]) => name ?? method));
}

function namesIn({ line, column, language, text }: CodeBlock, isWanted: (name: string) => boolean): Excerpt[] {
  let command = '';
  const names = new Map<string, Excerpt>();
  for (const [at, row] of text.split('\n').entries()) {
    command = command.endsWith('\\')
      ? `${command.slice(0, -1).slice(0, MAX_LINE_LENGTH)} ${row.trim()}`
      : row.trim().replace(/^[$>] /, '');
    for (const { 0: name, index } of row.length < MAX_LINE_LENGTH ? row.matchAll(NAME) : []) {
      if (!isWanted(name) || names.has(name)) continue;
      const [before, after] = [row.slice(0, index), row.slice(index + name.length)];
      const isKey = DATA.test(language) && /^[\s"-]*$/.test(before) && /^"? ?[:=]/.test(after);
      const isInString = /["'/:]$/.test(before) && /^["']/.test(after);
      const isName = name.startsWith('--')
        ? /^\s*(-\w, )?$/.test(before) && !command.includes(` ${name}`)
          ? / {2}\w/.test(after)
          : flagsInCommand({ line, column, text: command }).some((flag) => flag.text === name)
        : isKey || isInString
          ? isKey || /[-@]/.test(name) || isDistinctive(name)
          : isDistinctive(name) &&
            !name.includes('-') &&
            !/^\.\w{1,4}(?![\w(])|^\//.test(after) &&
            !before.endsWith('/');
      if (isName) names.set(name, { line: line + at, column: column + index, text: name });
    }
  }
  return [...names.values()];
}
