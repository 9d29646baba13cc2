import { hasDocName } from '../../config/file-roles.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem, Rule } from '../../engine/rule.js';
import type { UpdateRow } from '../../engine/update-tables.js';
import { UPDATED_KEYS } from '../../facts/front-matter/dates.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import { formatOf } from '../../util/doc-formats.js';
import { isGlob, matchPattern } from '../../util/glob.js';
import { folderOf, joinPath, nameOf, withoutExtension } from '../../util/paths.js';
import { readSchemas } from '../front-matter/schemas.js';
import { titleFor } from './index-markup.js';

export const missingDoc: Rule = {
  id: 'missing-doc',
  severity: 'warning',
  description: 'A file that the config or an "Update when" table requires does not exist.',
  advice: 'Write it, or take it out of `audit.required` or the table.',
  example: '`required: [packages/*/README.md]`, and `packages/cli` has none.',
  whenToDisable: 'It does nothing without `audit.required` or such a table.',
  runsIn: 'audit',
  check({ project, includes, checked }) {
    const configured = (project.config.audit?.required ?? []).flatMap((pattern) => pathsAskedBy(project, pattern));
    const askers = new Map([
      ...requiredByTables(project).map(({ doc, agentFile }) => [doc, quote(agentFile)] as const),
      ...configured.map((path) => [path, 'The config'] as const),
    ]);
    return [...askers]
      .filter(([path]) => includes(path))
      .flatMap(([path, asker]): Problem[] => {
        checked(path);
        if (exists(project, path)) return [];
        const message = `${asker} requires ${quote(path)}, and there is none.`;
        return [
          { path, line: 1, column: 1, target: path, message, repair: async () => skeleton(project, path, asker) },
        ];
      });
  },
};

/** The rows of "Update when" tables that name one doc. A doc that git ignores is each person's own. */
export function requiredByTables({ updateRows, snapshot }: Project): UpdateRow[] {
  return updateRows.filter(({ doc }) => hasDocName(doc) && !isGlob(doc) && !snapshot.isGitIgnored(doc));
}

/** A wildcard among the folders stands for each folder that it matches. */
function pathsAskedBy({ tree }: Project, written: string): string[] {
  const pattern = joinPath('', written);
  if (!pattern) return [];
  const folders = folderOf(pattern);
  if (!isGlob(folders)) return [pattern];
  const matches = matchPattern(folders);
  const isAtDepth = (folder: string): boolean =>
    folders.includes('**') || folder.split('/').length === folders.split('/').length;
  return [...tree.folders]
    .filter((folder) => folder !== '' && matches(folder) && isAtDepth(folder))
    .map((folder) => `${folder}/${nameOf(pattern)}`);
}

function exists({ tree, snapshot }: Project, path: string): boolean {
  if (!isGlob(path)) return snapshot.locate(path).kind !== 'missing' || tree.findIgnoringCase(path).length > 0;
  const matches = matchPattern(path);
  return tree.filesIn(folderOf(path)).some((entry) => matches(entry.path));
}

/** A fix fills in other required keys from the text or the config, but a new file has no history to be dated by. */
function datedBlock(project: Project, path: string): string {
  const { required } = project.derive(readSchemas)(path);
  const key = required.find((one) => UPDATED_KEYS.some((name) => foldKey(name) === foldKey(one.key)))?.key;
  return key === undefined ? '' : `---\n${key}: ${project.workspace.now.toISOString().slice(0, 10)}\n---\n\n`;
}

function skeleton(project: Project, path: string, asker: string): Repair | undefined {
  if (isGlob(path) || !hasDocName(path)) return undefined;
  const name = nameOf(withoutExtension(path));
  const subject = (/^(readme|index)$/i.test(name) && nameOf(folderOf(path))) || name;
  const words = subject
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .toLowerCase()
    .trim();
  const front = formatOf(path) === 'markdown' ? datedBlock(project, path) : '';
  const text = `${front}${titleFor(path, words.charAt(0).toUpperCase() + words.slice(1))}This page is still to be written.\n`;
  return {
    summary: `Add a skeleton for ${quote(path)}`,
    proof: `${asker} requires it.`,
    edits: [],
    creates: [{ path, text }],
    needsApproval: true,
  };
}
