import type { Node } from 'jsonc-parser';
import type { Extractor } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { LineIndex } from '../../facts/line-index.js';
import type { Position } from '../../facts/types.js';
import { removalEvidence } from '../../history/evidence.js';
import { traceRemoval } from '../../history/trace.js';
import { isFile } from '../../repo/tree.js';
import { isBrokenOnPurpose } from '../../standing/on-purpose.js';
import { isDefined } from '../../util/collections.js';
import { folderOf, joinPath, relativePath } from '../../util/paths.js';
import { fileInClone, isAbsolute, tailsInClone } from '../links/mend/disk-paths.js';
import { followRename } from './follow-rename.js';
import { type JsonFault, member, parseJsonTree } from './json-tree.js';

interface Field extends Position {
  readonly text: string;
  /** With its quotes and escapes. */
  readonly written: string;
  /** What goes between it and a key that follows. */
  readonly gap: string;
}

/** A symlink written as JSON, by DazzleTools/dazzlelink. */
interface Dazzlelink {
  readonly fault?: JsonFault;
  readonly target?: Field;
  readonly relative?: Field;
}

/** In a link that can be run, the JSON follows a script. */
const DATA_MARK = /^[\s\S]*\n# DAZZLELINK_DATA_BEGIN/;

const DAZZLELINK: Extractor<Dazzlelink> = {
  name: 'dazzlelink',
  async extract(text) {
    const { root, fault } = await parseJsonTree(text.replace(DATA_MARK, (script) => script.replace(/./g, ' ')));
    const lines = new LineIndex(text);
    const fieldOf = (node: Node | undefined): Field | undefined => {
      if (node?.type !== 'string' || node.value === '') return undefined;
      const before = text.slice(text.lastIndexOf('\n', node.offset) + 1, node.parent?.offset);
      const written = text.slice(node.offset, node.offset + node.length);
      return { ...lines.positionAt(node.offset), text: node.value, written, gap: before.trim() ? ' ' : `\n${before}` };
    };
    const link = member(root, 'link');
    const read = (key: string): Field | undefined => fieldOf(member(root, key)) ?? fieldOf(member(link, key));
    const relative =
      read('target_relative') ?? fieldOf(member(member(link, 'target_representations'), 'relative_path'));
    return { fault, target: read('target_path'), relative };
  },
};

export async function brokenDazzlelinks(context: RuleContext): Promise<Problem[]> {
  const { tree, workspace } = context.project;
  const judged = tree.entries
    .filter((entry) => entry.path.endsWith('.dazzlelink') && isFile(entry))
    .filter(({ path }) => context.includes(path) && !isBrokenOnPurpose(path))
    .map(async (entry) => judge(context, entry.path, (await workspace.facts.extract(DAZZLELINK, entry)) ?? {}));
  return (await Promise.all(judged)).filter(isDefined);
}

async function judge(context: RuleContext, path: string, link: Dazzlelink): Promise<Problem | undefined> {
  const { snapshot } = context.project;
  const { fault, target, relative } = link;
  const field = relative ?? target;
  if (fault || !field) {
    const message = `The link ${fault ? `is not valid JSON (${fault.reason})` : 'has no `target_path`'}, so it leads nowhere.`;
    return { path, line: fault?.line ?? 1, column: fault?.column ?? 1, target: 'JSON', message };
  }
  const placesOf = ({ text }: Field, from: string): string[] =>
    isAbsolute(text)
      ? tailsInClone(snapshot, text)
      : [folderOf(from), ''].map((folder) => joinPath(folder, text.replaceAll('\\', '/'))).filter(isDefined);
  const portable = [target, relative].filter(isDefined).filter(({ text }) => !isAbsolute(text));
  const places = portable.flatMap((one) => placesOf(one, path));
  if (places.some((place) => snapshot.locate(place).kind !== 'missing')) return void context.checked(path);
  const problem = { path, line: field.line, column: field.column, target: field.text };
  const point = (file: string, proof: string): Repair => {
    const value = relativePath(folderOf(path), file);
    const isAdded = !relative && isAbsolute(field.text);
    const newText = `${isAdded ? `${field.written},${field.gap}"target_relative": ` : ''}${JSON.stringify(value)}`;
    const edits = [{ path, line: field.line, column: field.column, oldText: field.written, newText }];
    return { summary: `Give the link the relative target ${quote(value)}`, proof, edits };
  };
  const own = target && fileInClone(snapshot, target.text);
  if (own !== undefined) {
    context.checked(path);
    const message = `The link leads to ${quote(own)} only by an absolute path, which works in one checkout only.`;
    const repair = point(own, `Its \`target_path\` ends in ${quote(own)}, which is in this repository.`);
    return { ...problem, message, severity: 'warning', repair: async () => repair };
  }
  const trace = await traceRemoval(context, placesOf(field, path));
  const missing = trace?.was ?? places[0];
  if (missing === undefined || snapshot.isGitIgnored(missing)) return void context.unverifiable(path);
  context.checked(path);
  return {
    ...problem,
    message: `The link leads to ${quote(missing)}, which does not exist.`,
    evidence: removalEvidence(trace),
    async repair() {
      const found = await followRename(context, path, (from) => placesOf(field, from));
      return found && point(found.now, found.proof);
    },
  };
}
