import { hasDocName } from '../../config/file-roles.js';
import { counted, quote } from '../../engine/finding.js';
import { findIndexBlock, markIndexBlock } from '../../engine/index-block.js';
import type { Project } from '../../engine/project.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { LineIndex } from '../../facts/line-index.js';
import { isDefined } from '../../util/collections.js';
import { extensionOf, joinPath } from '../../util/paths.js';
import { foldRow, INDEX_HEADER, indexRows } from './index-table.js';

export const outdatedIndex: Rule = {
  id: 'outdated-index',
  severity: 'warning',
  description: "A generated index no longer matches its docs' front matter.",
  advice: 'Run `docsteward fix --write`, or ask for a fix with the label.',
  example: 'A new doc under `docs/` has no row in `docs/INDEX.md`.',
  whenToDisable: 'It does nothing until `audit.indexes` is set.',
  runsIn: 'audit',
  async check({ project, includes, checked }) {
    const problems = (project.config.audit?.indexes ?? []).map((index) => {
      const path = joinPath('', index.path);
      if (!path || !hasDocName(path) || !includes(path)) return undefined;
      checked(path);
      return judge(project, path, indexRows(project.docs, { ...index, path }));
    });
    return (await Promise.all(problems)).filter(isDefined);
  },
};

async function judge({ snapshot, tree }: Project, path: string, rows: readonly string[]): Promise<Problem | undefined> {
  const lines = [...INDEX_HEADER, ...rows];
  const table = `\n\n${lines.join('\n')}\n\n`;
  const marked = markIndexBlock(table, extensionOf(path) === '.mdx');
  const problem = (message: string, line: number, change: Pick<Repair, 'edits' | 'creates'>): Problem => {
    const proof = `The config has it made from the front matter of ${counted(rows.length, 'doc')}.`;
    const repair = { summary: `Regenerate the index in ${quote(path)}`, proof, ...change };
    return { path, line, column: 1, target: path, message, repair: async () => repair };
  };
  if (!tree.has(path)) {
    return problem('The index does not exist yet.', 1, {
      edits: [],
      creates: [{ path, text: `# Index\n\n${marked}` }],
    });
  }
  const text = await snapshot.text(path);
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
  const [present, wanted] = [oldText.split('\n').map(foldRow).filter(Boolean), lines.map(foldRow)];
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
