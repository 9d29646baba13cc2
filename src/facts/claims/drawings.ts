import type { CodeBlock } from '../types.js';
import { type Excerpt, positionsIn } from './excerpt.js';

/** A line of a drawn file tree. */
export interface TreeLine extends Excerpt {
  /** The line of the folder that it is drawn in. */
  readonly parent?: TreeLine;
}

const DIAGRAM_LANGUAGE = /^(mermaid|dot|graphviz|plantuml|puml|d2|ditaa)$/;
const PLAIN_LANGUAGE = /^(|te?xt|plain(text)?|tree|ascii|none|sh|bash|shell|console|markdown|md)$/;
const BRANCH = /[├└┣┗╰][─━]|[|`+\\]--? ?[\w.]|[|`+\\]-{2,3} /;
const BOX = /[┌╭╔]|\+-{4}/;
/** The strokes before a name, an icon perhaps, and the name. */
const TREE_LINE = /^([\s│├└─┬┣┗┃━╰|`+\\-]*)(?:\p{Extended_Pictographic}\ufe0f? ?)?([^\s#←]*)/u;
const INDENTED_ENTRY = /^ *([\w.@/-]+( {2,}\S.*| +(#|\/\/|[-—←(]).*)?|#.*)?$/;
const LABEL_WORD = /[\w.@/-]{3,300}/g;

/** The lines of a file tree, drawn with strokes or by indentation alone. None when the block is something else. */
export function readFileTree(block: CodeBlock): TreeLine[] {
  if (!isFileTree(block)) return [];
  const entries: TreeLine[] = [];
  const open: { readonly entry: TreeLine; readonly depth: number }[] = [];
  for (const [index, line] of block.text.split('\n').entries()) {
    const [head = '', strokes = '', text = ''] = TREE_LINE.exec(line) ?? [];
    // A description that runs over hangs below a bare stroke.
    if (text === '' || /[│┃|]\s{6,}$/.test(strokes)) continue;
    while ((open.at(-1)?.depth ?? -1) >= strokes.length) open.pop();
    const column = block.column + head.length - text.length;
    const entry = { line: block.line + index, column, text, parent: open.at(-1)?.entry };
    open.push({ entry, depth: strokes.length });
    entries.push(entry);
  }
  return entries;
}

/** The words of a diagram that have the shape of a file or folder. */
export function readDiagramLabels(block: CodeBlock): Excerpt[] {
  const isDiagram =
    DIAGRAM_LANGUAGE.test(block.language) || (PLAIN_LANGUAGE.test(block.language) && BOX.test(block.text));
  if (!isDiagram) return [];
  const positionOf = positionsIn(block);
  // Line breaks in a label, and web addresses, would run into the words beside them.
  const text = block.text.replace(/\\[nl]|<\/?\w{1,6} ?\/?>|:\/\/\S{1,500}|-{2,50}/g, (mark) =>
    ' '.repeat(mark.length),
  );
  return [...text.matchAll(LABEL_WORD)]
    .filter(([word]) => /\w\/|\w\.[a-z]\w{0,5}$/.test(word))
    .map(({ 0: word, index }) => ({ ...positionOf(index), text: word }));
}

function isFileTree({ language, text }: CodeBlock): boolean {
  if (DIAGRAM_LANGUAGE.test(language) || BOX.test(text)) return false;
  if (!PLAIN_LANGUAGE.test(language)) return /^[ │]*[├└]─/m.test(text);
  if (BRANCH.test(text)) return true;
  return /^ *[\w.@/-]+\/( |$)/m.test(text) && text.split('\n').every((line) => INDENTED_ENTRY.test(line));
}
