import { hasDocName } from '../../config/file-roles.js';
import type { Extractor } from '../../engine/fact-store.js';
import { counted, quote } from '../../engine/finding.js';
import { findIndexBlock, markIndexBlock } from '../../engine/index-block.js';
import type { Project } from '../../engine/project.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { MANIFEST_PATH } from '../../engine/vdocs-manifest.js';
import { LineIndex } from '../../facts/line-index.js';
import { isFile } from '../../repo/tree.js';
import { isDefined } from '../../util/collections.js';
import { formatOf } from '../../util/doc-formats.js';
import { judgeAdopted } from '../housekeeping/adopted-index.js';
import { findIndexes, type Index } from '../housekeeping/find-indexes.js';
import { outdatedManifest } from '../housekeeping/outdated-manifest.js';
import { indexTable, titleFor } from './index-markup.js';
import { foldRow } from './index-table.js';

/** Every push is checked, so an index's text is kept with the facts. */
const TEXT: Extractor<string> = { name: 'index-text', extract: (text) => text };

export const outdatedIndex: Rule = {
  id: 'outdated-index',
  severity: 'warning',
  description: 'An index or `vdocs/_manifest.json` no longer matches its docs.',
  advice: 'Run `docsteward fix --write`, or ask for a fix with the label.',
  example: 'A new doc under `docs/` has no row in `docs/INDEX.md`.',
  whenToDisable: 'When an index is meant to list only some of the docs.',
  runsIn: 'change',
  async check(context) {
    const { project, change, includes, checked } = context;
    if (change?.files.every(({ path }) => !hasDocName(path) && path !== MANIFEST_PATH)) return [];
    const problems = project
      .derive(findIndexes)
      .filter(({ path }) => includes(path))
      .map(async (index): Promise<Problem[]> => {
        checked(index.path);
        const [page, text] = [project.doc(index.path), await textOf(project, index.path)];
        const isMarked = text !== undefined && findIndexBlock(text) !== undefined;
        const mayAdopt = page && text !== undefined && !isMarked && formatOf(index.path) === 'markdown';
        const adopted = mayAdopt ? await judgeAdopted(context, index, page, text) : undefined;
        if (adopted || index.isInferred) return adopted ?? [];
        return [judgeGenerated(project, index, text)].filter(isDefined);
      });
    return (await Promise.all([...problems, outdatedManifest(context)])).flat();
  },
};

async function textOf({ tree, workspace }: Project, path: string): Promise<string | undefined> {
  const entry = tree.get(path);
  return entry && isFile(entry) ? workspace.facts.extract(TEXT, entry) : undefined;
}

function judgeGenerated({ tree }: Project, index: Index, text: string | undefined): Problem | undefined {
  const { path } = index;
  const { head, rows, foot } = indexTable(path, index.covered);
  const lines = [...head, ...rows, ...foot];
  const table = `\n\n${lines.join('\n')}\n\n`;
  const marked = markIndexBlock(table, path);
  const problem = (message: string, line: number, change: Pick<Repair, 'edits' | 'creates'>): Problem => {
    const proof = `The config has it made from the front matter of ${counted(rows.length, 'doc')}.`;
    const repair = { summary: `Regenerate the index in ${quote(path)}`, proof, ...change };
    return { path, line, column: 1, target: path, message, repair: async () => repair };
  };
  if (!tree.has(path)) {
    return problem('The index does not exist yet.', 1, {
      edits: [],
      creates: [{ path, text: titleFor(path, 'Index') + marked }],
    });
  }
  if (text === undefined) return undefined;
  const positions = new LineIndex(text);
  const block = findIndexBlock(text);
  if (!block) {
    // What a person wrote stays, and the table goes below it.
    const gap = text === '' || text.endsWith('\n\n') ? '' : text.endsWith('\n') ? '\n' : '\n\n';
    const edit = { path, ...positions.positionAt(text.length), oldText: '', newText: gap + marked };
    return problem('This doc has no generated index yet.', 1, { edits: [edit] });
  }
  const oldText = text.slice(block.start, block.end);
  // In reStructuredText, the later cells of a row have lines of their own.
  const present = oldText
    .split(/\n(?! {5}-)/)
    .map(foldRow)
    .filter(Boolean);
  const wanted = lines.map(foldRow).filter(Boolean);
  if (present.join('\n') === wanted.join('\n')) return undefined;
  const position = positions.positionAt(block.start);
  const edit = { path, ...position, oldText, newText: table };
  return problem(`The index is behind its docs: ${difference(present, wanted)}.`, position.line, { edits: [edit] });
}

function difference(present: readonly string[], wanted: readonly string[]): string {
  const lacking = (some: readonly string[], others: ReadonlySet<string>): number =>
    some.filter((row) => !others.has(row)).length;
  const [toWrite, toDrop] = [lacking(wanted, new Set(present)), lacking(present, new Set(wanted))];
  return toWrite + toDrop === 0
    ? 'its rows are out of order'
    : `${counted(toWrite, 'row')} to write, ${toDrop} to drop`;
}
