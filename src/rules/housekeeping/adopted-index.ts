import { hasDocName } from '../../config/file-roles.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { TextEdit } from '../../engine/repair.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { traceRemoval } from '../../history/trace.js';
import { groupBy } from '../../util/collections.js';
import { folderOf, nameOf } from '../../util/paths.js';
import { type Cells, cellsOf, foldRow } from '../audit/index-table.js';
import { type Index, targetsOf, unlistedDocs } from './find-indexes.js';

/** A row of a table, or an item of a list, that leads to one doc. */
interface Entry {
  readonly line: number;
  readonly text: string;
  readonly path: string;
  /** For a row: the cells of its table's header. */
  readonly header?: readonly string[];
}

const ITEM = /^\s*([-*+]|\d+[.)]) /;
const COLUMNS: readonly (readonly [keyof Cells, RegExp])[] = [
  ['status', /^status$/i],
  ['updated', /^(last[ _-])?(updated|modified)$/i],
  ['description', /description|summary|purpose|about|holds|covers|contents/i],
  ['path', /^(path|file(name)?|location)$/i],
  ['title', /^(title|name|doc(ument)?|page)$/i],
];

/**
 * Keeps the table or list that a person wrote in step, in its own form. `undefined` when the doc has none. Their own
 * words stay: only rows, and the cells that front matter gives, are written.
 */
export async function judgeAdopted(
  context: RuleContext,
  index: Index,
  page: Doc,
  text: string,
): Promise<Problem[] | undefined> {
  const { project } = context;
  const { path } = page;
  const lines = text.split('\n');
  const entries = entriesOf(context, page, lines);
  const isOwn = (entry: Entry): boolean => project.doc(entry.path) !== undefined;
  if (!entries.some(isOwn) && !entries.some(({ header }) => header)) return undefined;
  const problem = (line: number, target: string, message: string, summary: string, edit: TextEdit): Problem => {
    const repair = {
      summary,
      proof: message,
      edits: [edit],
      ...(index.isInferred && { needsApproval: true as const }),
    };
    return {
      path,
      line,
      column: 1,
      target,
      message,
      repair: async () => repair,
      ...(index.isInferred && { severity: 'notice' }),
    };
  };
  const gone = entries.filter((entry) => !project.tree.has(entry.path));
  const traces = await Promise.all(gone.map((entry) => traceRemoval(context, [entry.path])));
  // The link rules follow a rename.
  const renamed = new Set(traces.map((trace) => trace?.target?.path));
  const dead = gone.flatMap(({ line, text: oldText, path: target }, at) => {
    const isPlain = traces[at] && !traces[at].target && !/^\s+\S/.test(lines[line] ?? '');
    const edit = { path, line, column: 1, oldText: line < lines.length ? `${oldText}\n` : oldText, newText: '' };
    const message = `The index lists ${quote(target)}, which was removed.`;
    return isPlain ? problem(line, target, message, `Drop ${quote(target)} from the index`, edit) : [];
  });
  const lastIn = new Map(entries.map((entry) => [folderOf(entry.path), entry]));
  const lacking = unlistedDocs(project, index, page).filter((doc) => !renamed.has(doc.path));
  const added = [...groupBy(lacking, (doc) => lastIn.get(folderOf(doc.path)) ?? (entries.at(-1) as Entry))].flatMap(
    ([model, docs]) => {
      let line = model.line;
      while (!model.header && /^\s+\S/.test(lines[line] ?? '') && indentOf(lines[line]) > indentOf(model.text)) line++;
      const newText = docs.map((doc, at) => `\n${entryLike(model, doc, folderOf(path), at + 1)}`).join('');
      const edit = { path, line, column: (lines[line - 1]?.length ?? 0) + 1, oldText: '', newText };
      const summary = `Add ${docs
        .map((doc) => quote(doc.path))
        .slice(0, 3)
        .join(', ')}${docs.length > 3 ? ' and more' : ''} to the index`;
      const [first, ...others] = docs.map((doc) =>
        problem(line, doc.path, `The index does not list ${quote(doc.path)}.`, summary, edit),
      );
      // One edit writes them all, so that a long list takes one round.
      return first ? [first, ...others.map(({ repair: _, ...rest }) => rest)] : [];
    },
  );
  const behind = entries.flatMap((entry) => {
    const doc = project.doc(entry.path);
    const newText = doc && refreshed(entry, cellsOf(doc, folderOf(path)));
    if (!newText || foldRow(newText) === foldRow(entry.text)) return [];
    const edit = { path, line: entry.line, column: 1, oldText: entry.text, newText };
    const message = `The row for ${quote(entry.path)} is behind that doc's front matter.`;
    return {
      ...problem(entry.line, entry.path, message, `Update the row for ${quote(entry.path)}`, edit),
      key: `row ${entry.path}`,
    };
  });
  return [...dead, ...added, ...behind];
}

function entriesOf({ project }: RuleContext, page: Doc, lines: readonly string[]): Entry[] {
  const headers: (string[] | undefined)[] = [];
  for (const [at, text] of lines.entries())
    headers.push(
      text.trimStart().startsWith('|')
        ? (headers[at - 1] ?? splitRow(text).map((cell) => cell.replace(/[*`]/g, '').trim()))
        : undefined,
    );
  return [...groupBy(targetsOf(project, page), ({ line }) => line)]
    .flatMap(([line, targets]): Entry[] => {
      const [text = '', header, path = ''] = [lines[line - 1], headers[line - 1], targets[0]?.path];
      const isOfOne = targets.every((target) => target.path === path || !hasDocName(target.path));
      return hasDocName(path) && path !== page.path && isOfOne && (header || ITEM.test(text))
        ? [{ line, text, path, header }]
        : [];
    })
    .sort((left, right) => left.line - right.line);
}

function entryLike({ text, header, path }: Entry, doc: Doc, folder: string, step: number): string {
  const cells = cellsOf(doc, folder);
  const pathLike = (model: string): string => {
    const own = model.includes(path) ? cellsOf(doc, '') : cells;
    return model.includes('`') ? `\`${own.relative}\`` : own.path;
  };
  const like = (model: string): string | undefined => {
    const label = /\[([^\]]*)\]\(/.exec(model)?.[1];
    if (label === undefined) return model.includes(nameOf(path)) ? pathLike(model) : undefined;
    const dot = model.includes('](./') && !cells.url.startsWith('../') ? './' : '';
    return `[${label.includes(nameOf(path)) ? pathLike(label) : cells.title}](${dot}${cells.url})`;
  };
  if (!header) {
    const marker = (ITEM.exec(text)?.[0] ?? '- ').replace(/\d+/, (number) => String(Number(number) + step));
    const separator = cells.description && /[)`]\**( ?[-–—:] )\S/.exec(text)?.[1];
    return `${marker}${like(text) ?? `[${cells.title}](${cells.url})`}${separator ? separator + cells.description : ''}`;
  }
  const model = splitRow(text);
  return `| ${header.map((name, at) => like(model[at] ?? '') ?? cellFor(name, cells) ?? '').join(' | ')} |`;
}

/** A cell that says more than its doc's status or date, such as `✅ done`, is right while it holds that. */
function refreshed({ text, header }: Entry, cells: Cells): string | undefined {
  if (!header) return undefined;
  const row = splitRow(text).map((cell, at) => {
    const kind = kindOf(header[at] ?? '');
    const value = kind === 'status' || kind === 'updated' ? cells[kind] : '';
    const fold = (some: string): string => some.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    return value && !fold(cell).includes(fold(value)) ? ` ${value} ` : cell;
  });
  return `|${row.join('|')}|`.replace(/\|$/, text.trimEnd().endsWith('|') ? '|' : '');
}

function cellFor(heading: string, cells: Cells): string | undefined {
  const kind = kindOf(heading);
  return kind && cells[kind];
}

function kindOf(heading: string): keyof Cells | undefined {
  return COLUMNS.find(([, pattern]) => pattern.test(heading))?.[0];
}

function splitRow(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);
}

function indentOf(line: string = ''): number {
  return line.length - line.trimStart().length;
}
