import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import { type DocCommand, isLiteral } from '../../../facts/claims/doc-commands.js';
import { readDiagramLabels, readFileTree, type TreeLine } from '../../../facts/claims/drawings.js';
import type { Excerpt } from '../../../facts/claims/excerpt.js';
import { pathIn } from '../../../facts/path-shape.js';
import { scriptRunBy } from '../../../facts/shell/invocation.js';
import type { ShellWord } from '../../../facts/shell/types.js';
import { isDefined } from '../../../util/collections.js';
import { isGlob } from '../../../util/glob.js';
import { commandsOf } from '../own-commands.js';
import { inputsOf } from './command-arguments.js';
import { isMadeUpPath } from './common-names.js';

/** Text that may name a file or folder of this repository. */
export interface PathMention extends Excerpt {
  readonly form: 'quote' | 'declared' | 'argument' | 'script' | 'tree' | 'label';
  /** The start of the text that is a path: without a `:42`, or the wildcards of a glob. */
  readonly spelled: string;
  /** The folders that go before it and stand elsewhere: a `cd`, or the upper levels of a tree. */
  readonly lead: string;
  /** Both together. */
  readonly path: string;
  /** In a tree, the folder that it is drawn in. */
  readonly parent?: PathMention;
}

/** Every path in a doc but the scripts that it runs. `exists` tells which folder a drawn tree shows. */
export function pathMentions(project: Project, doc: Doc, exists: (path: string) => boolean): PathMention[] {
  const { codeSpans, codeBlocks, pathCells } = doc.facts;
  const declared = project
    .references()
    .declaredSources(doc)
    .filter(({ declaredIn }) => declaredIn === 'front-matter');
  const items = doc.facts.frontMatter?.fields.flatMap((field) => field.items) ?? [];
  const commands = commandsOf(project, doc);
  const commandSources = new Set(commands.map(({ source }) => source));
  const quoted = [...codeSpans.filter((span) => !span.inLink && !commandSources.has(span)), ...pathCells];
  return [
    ...items
      .filter((item) => declared.some((source) => keyOf(source) === keyOf(item)))
      .map((item) => mentionOf('declared', unquoted({ ...item, text: item.written }))),
    ...quoted.map((span) => mentionOf('quote', span)),
    ...inputsOf(commands, project.snapshot.origin?.name).map(([command, word]) =>
      wordMention('argument', command, word),
    ),
    ...codeBlocks.flatMap((block) => treeMentions(readFileTree(block), exists)),
    ...codeBlocks.flatMap(readDiagramLabels).map((label) => mentionOf('label', label)),
  ].filter(isDefined);
}

/** The scripts that a doc's commands run by path. */
export function scriptMentions(project: Project, doc: Doc): PathMention[] {
  return commandsOf(project, doc).flatMap((command) => {
    const script = scriptRunBy(command.words)?.word;
    return (script && wordMention('script', command, script)) ?? [];
  });
}

function keyOf({ line, column }: Pick<Excerpt, 'line' | 'column'>): string {
  return `${line}:${column}`;
}

/** Where it `isSurelyPath`, a plain word counts too. */
function mentionOf(
  form: PathMention['form'],
  excerpt: Excerpt,
  lead: string = '',
  isSurelyPath: boolean = false,
): PathMention | undefined {
  const { line, column, text } = excerpt;
  const isBare = isSurelyPath || form === 'declared' || form === 'tree' || lead !== '';
  const fixed = isGlob(text) ? text.slice(0, text.lastIndexOf('/', text.search(/[*?{]/)) + 1) : text;
  const spelled = pathIn(fixed) ?? (isBare && /^[\w-]+$/.test(fixed) ? fixed : undefined);
  // `/word` is a route or a slash command.
  if (spelled === undefined || /\.\.\.|^\/[^./]+$/.test(spelled)) return undefined;
  return { form, line, column, text, spelled, lead, path: lead === '' ? spelled : `${lead}/${spelled}` };
}

function unquoted(excerpt: Excerpt): Excerpt {
  const { line, column, text } = excerpt;
  return /^(["']).*\1$/.test(text) ? { line, column: column + 1, text: text.slice(1, -1) } : excerpt;
}

function wordMention(form: PathMention['form'], command: DocCommand, word: ShellWord): PathMention | undefined {
  if (command.folder === undefined || !isLiteral(word) || word.text.startsWith('/')) return undefined;
  const { line, column, text } = unquoted(command.excerpt(word));
  const flag = /^--[\w-]+=/.exec(text)?.[0].length ?? 0;
  const value = text.slice(flag);
  const isFolder = command.words[0]?.text === 'cd';
  if (form === 'argument' && !isFolder && !/[./]/.test(value)) return undefined;
  return mentionOf(form, { line, column: column + flag, text: value }, command.folder, isFolder);
}

/** A tree starts at the folder on its first line, or else has a title there, such as the project's name. */
function treeMentions(lines: readonly TreeLine[], exists: (path: string) => boolean): PathMention[] {
  const roots = lines.filter(({ parent }) => !parent);
  const label = roots.length === 1 ? roots[0] : undefined;
  const top = label ? lines.filter(({ parent }) => parent === label) : roots;
  const isLabelReal = label !== undefined && /\w/.test(label.text) && exists(label.text);
  const fitsHere = !isLabelReal && top.filter(({ text }) => exists(text)).length * 2 >= top.length;
  if (!fitsHere && (!label || isMadeUpPath(label.text))) return [];
  const mentions = new Map<TreeLine, PathMention>();
  for (const line of lines) {
    if (line === label && fitsHere) continue;
    const isTop = !line.parent || (line.parent === label && fitsHere);
    const parent = line.parent && mentions.get(line.parent);
    const isUnderFolder = parent !== undefined && parent.text === parent.spelled;
    const mention = isTop || isUnderFolder ? mentionOf('tree', line, parent?.path.replace(/\/$/, '')) : undefined;
    if (mention) mentions.set(line, { ...mention, parent });
  }
  return [...mentions.values()];
}
