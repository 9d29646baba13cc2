import { hasDocName } from '../config/file-roles.js';
import { pathIn } from '../facts/path-shape.js';
import type { Tree, TreeEntry } from '../repo/tree.js';
import { agentFileKind, projectFolderOf } from '../standing/agent-files.js';
import { isGlob } from '../util/glob.js';
import { folderOf, joinPath } from '../util/paths.js';
import type { Extractor, FactStore } from './fact-store.js';
import { resolveQuotedPath } from './quoted-paths.js';

/** A row of an agent file's "Update when" table. */
export interface UpdateRow {
  readonly agentFile: string;
  /** A doc, a folder of docs or a glob. It may not exist. */
  readonly doc: string;
  /** The paths in the row's other cells. */
  readonly sources: readonly string[];
}

interface WrittenRow {
  readonly doc: string;
  readonly isLink: boolean;
  readonly others: readonly string[];
}

const WHEN = /^\W*(update[sd]? (it )?(when|if|on|after|triggers?)|when to update)\b/i;
/** A link, inline code, or a word with a dot or a slash in it. */
const NAME = /\[[^\]]{0,200}\]\(<?([^)#>\s]+)[^)]{0,200}\)|`([^`]+)`|(?<![\w./*-])([\w.*-]*[\w*][./][\w./*-]*)/g;

const ROWS: Extractor<WrittenRow[]> = {
  name: 'update-rows',
  extract(text) {
    const rows: WrittenRow[] = [];
    let [when, isFenced] = [-1, false];
    for (const line of /update/i.test(text) ? text.split('\n') : []) {
      if (/^\s*(```|~~~)/.test(line)) isFenced = !isFenced;
      const isRow = !isFenced && line.includes('|') && line.length < 2000;
      const cells = isRow ? line.replace(/^\s*\|/, '').split(/(?<!\\)\|/) : [];
      if (!isRow || when < 0) {
        when = cells.findIndex((cell) => WHEN.test(cell));
        continue;
      }
      const names = cells.flatMap((cell, column) =>
        [...cell.matchAll(NAME)].map(([, url, code, word = '']) => {
          return {
            column,
            isLink: url !== undefined,
            text: url ?? code ?? word.replace(/^\*\*(?!\/)|(?<!\/)\*\*$|\.$/g, ''),
          };
        }),
      );
      const first = names.find((name) => name.column !== when && (hasDocName(name.text) || name.text.endsWith('/')));
      const others = names.filter(({ column }) => column !== first?.column).map((name) => name.text);
      for (const { column, text: doc, isLink } of names)
        if (column === first?.column && (doc === first.text || hasDocName(doc))) rows.push({ doc, isLink, others });
    }
    return rows;
  },
};

export async function readUpdateTables(facts: FactStore, tree: Tree, docs: readonly TreeEntry[]): Promise<UpdateRow[]> {
  const read = docs
    .filter(({ path }) => /^(instructions|rule)$/.test(agentFileKind(path) ?? ''))
    .map(async (entry) => ((await facts.extract(ROWS, entry)) ?? []).flatMap((row) => place(tree, entry.path, row)));
  return (await Promise.all(read)).flat();
}

function place(tree: Tree, agentFile: string, { doc: written, isLink, others }: WrittenRow): UpdateRow[] {
  const home = /(^|\/)\./.test(agentFile) ? projectFolderOf(agentFile) : folderOf(agentFile);
  const find = (text: string): string | undefined => resolveQuotedPath(tree, agentFile, text);
  const isPath = (text: string): boolean =>
    !/^~|YYYY|NNN/.test(text) && pathIn(text.replaceAll('*', 'x')) !== undefined;
  const doc = isLink ? joinPath(folderOf(agentFile), written) : (find(written) ?? joinPath(home, written));
  if (!doc || !isPath(written)) return [];
  // A word such as `and/or` or `Node.js` is a path only if it leads somewhere.
  const sources = others.filter(isPath).flatMap((text) => {
    const path = isGlob(text) ? undefined : find(pathIn(text) ?? text);
    const likely = joinPath(home, text);
    const isMeant = text.includes('/') && tree.isFolder(joinPath(home, text.split('/')[0] ?? '') || text);
    return path || (isMeant && likely) || (/^\*[*/]*\.\w+$/.test(text) ? `**/${text.replace('**/', '')}` : []);
  });
  return [{ agentFile, doc, sources: sources.filter((source) => source !== doc) }];
}
