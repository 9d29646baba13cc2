import type { Node } from 'jsonc-parser';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { TextEdit } from '../../engine/repair.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { MANIFEST_PATH } from '../../engine/vdocs-manifest.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { LineIndex } from '../../facts/line-index.js';
import { removalEvidence } from '../../history/evidence.js';
import { traceRemoval } from '../../history/trace.js';
import { folderOf, isWithin, joinPath, relativePath } from '../../util/paths.js';
import { titleOf } from '../audit/index-table.js';
import { member, parseJsonTree } from '../shell/json-tree.js';

const path = MANIFEST_PATH;
const FOLDER = folderOf(path);

/** `vdocs/_manifest.json` is the index that an agent reads first. */
export async function outdatedManifest(context: RuleContext): Promise<Problem[]> {
  const { project } = context;
  const text = context.includes(path) ? await project.snapshot.text(path) : undefined;
  if (text === undefined) return [];
  context.checked(path);
  const { root, fault } = await parseJsonTree(text);
  if (fault) {
    const message = `The manifest is not valid JSON (${fault.reason}), so it leads to no doc.`;
    return [{ path, line: fault.line, column: fault.column, target: 'JSON', message }];
  }
  const list = member(root, 'documentation');
  if (list?.type !== 'array') return [];
  const lines = new LineIndex(text);
  const edit = (from: number, to: number, newText: string): TextEdit[] => [
    { path, ...lines.positionAt(from), oldText: text.slice(from, to), newText },
  ];
  const items = list.children ?? [];
  const entries = items.flatMap((item, at) => {
    const node = member(item, 'filepath') ?? member(item, 'path');
    const places = [FOLDER, ''].flatMap((folder) => joinPath(folder, String(node?.value)) ?? []);
    return node?.type === 'string' ? { item, at, node, places } : [];
  });
  const isFromRoot = entries.some(({ node }) => String(node.value).startsWith(`${FOLDER}/`));
  const spell = (doc: string): string => (isFromRoot ? doc : relativePath(FOLDER, doc));
  const gone = entries.filter(({ places }) => !places.some((place) => project.tree.has(place)));
  const traces = await Promise.all(gone.map(({ places }) => traceRemoval(context, places)));
  const dead = gone.map(({ item, at, node }, index): Problem => {
    const [trace, before, after] = [traces[index], items[at - 1], items[at + 1]];
    const now = trace?.target && spell(trace.target.path);
    const evidence = removalEvidence(trace);
    const dropped = before ? edit(endOf(before), endOf(item), '') : edit(item.offset, after?.offset ?? endOf(item), '');
    const repair = {
      summary: now ? `Change ${quote(node.value)} to ${quote(now)}` : `Drop ${quote(node.value)} from the manifest`,
      proof: evidence[0]?.message ?? '',
      edits: now ? edit(node.offset, endOf(node), JSON.stringify(now)) : dropped,
    };
    const message = `The manifest lists ${quote(node.value)}, which does not exist.`;
    return {
      path,
      ...lines.positionAt(node.offset),
      target: node.value,
      message,
      evidence,
      suggestion: now,
      repair: async () => trace && repair,
    };
  });
  const listed = new Set([...entries.flatMap(({ places }) => places), ...traces.map((trace) => trace?.target?.path)]);
  const last = items.at(-1);
  const lacking = project.docs
    .filter((doc) => isWithin(doc.path, FOLDER) && !listed.has(doc.path) && !/\/([._]|readme\.)/i.test(doc.path))
    .map((doc): Problem => {
      const end = last ? endOf(last) : list.offset + 1;
      const key = member(last, 'path') ? 'path' : 'filepath';
      const newText = laidOutLike(text, last, { [key]: spell(doc.path), ...describe(doc) });
      const message = `The manifest does not list ${quote(doc.path)}.`;
      const repair = {
        summary: `Add ${quote(doc.path)} to the manifest`,
        proof: message,
        edits: edit(end, end, newText),
      };
      return { path, ...lines.positionAt(list.offset), target: doc.path, message, repair: async () => repair };
    });
  return [...dead, ...lacking];
}

function describe(doc: Doc): Record<string, string> {
  return { title: titleOf(doc), description: fieldText(doc.facts, 'description') ?? '' };
}

/** An entry to follow another, with the same line breaks and indent. */
function laidOutLike(text: string, model: Node | undefined, entry: object): string {
  if (!model) return JSON.stringify(entry);
  const before = text.slice(text.lastIndexOf('\n', model.offset) + 1, model.offset);
  const gap = before.trim() ? ' ' : `\n${before}`;
  const step = /\n([ \t]+)/.exec(text.slice(model.offset, endOf(model)))?.[1]?.slice(before.length);
  return `,${gap}${JSON.stringify(entry, null, before.trim() ? '' : step).replaceAll('\n', gap)}`;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
