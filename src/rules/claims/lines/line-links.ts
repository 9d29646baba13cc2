import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import type { Link } from '../../../facts/types.js';
import { isFile, type TreeEntry } from '../../../repo/tree.js';
import { nameOf } from '../../../util/paths.js';

export interface LineRange {
  readonly start: number;
  readonly end: number;
}

/** A link to some lines of a file here. */
export interface LineLink {
  readonly doc: Doc;
  readonly link: Link;
  readonly target: TreeEntry;
  readonly range: LineRange;
}

const LINES = /#L(\d{1,8})(C\d+)?(?:-(L?)(\d{1,8})(C\d+)?)?$/;
const MAX_LABEL_LENGTH = 200;

export function lineLinksIn(project: Project, doc: Doc): LineLink[] {
  if (!doc.facts.links.some(({ written }) => LINES.test(written))) return [];
  return project.links(doc).flatMap(({ link, resolution }) => {
    const [, first, , , last = first] = LINES.exec(link.written) ?? [];
    const target = first !== undefined && resolution.status === 'resolved' && project.tree.get(resolution.path);
    const [start = 0, end = 0] = [Number(first), Number(last)].sort((left, right) => left - right);
    return target && isFile(target) && start > 0 ? [{ doc, link, target, range: { start, end } }] : [];
  });
}

/** The link's destination with other lines, in the author's notation. */
export function withRange(written: string, { start, end }: LineRange): string {
  return written.replace(LINES, (_, _start, from = '', mark = 'L', last, to = '') => {
    return `#L${start}${from}${last === undefined ? '' : `-${mark}${end}${to}`}`;
  });
}

/**
 * Gives text that stays the same from one version of a doc to the next unless the link's lines were set anew. It
 * holds the lines of all links with this label and file name, since one of them may have taken another's old lines.
 */
export function signatureOf(docText: string, { link, target }: LineLink): (text: string) => string {
  const line = docText.split('\n')[link.writtenAt.line - 1] ?? '';
  const from = link.line === link.writtenAt.line ? link.column - 1 : 0;
  const label = line.slice(from, link.writtenAt.column - 1).slice(-MAX_LABEL_LENGTH);
  const name = nameOf(link.written.replace(LINES, '')) || nameOf(target.path);
  return (text) =>
    text
      .split(label || name)
      .slice(1)
      .map((rest) => /^[^\s)>"']{0,500}/.exec(rest)?.[0] ?? '')
      .filter((destination) => LINES.test(destination) && (label === '' || destination.includes(name)))
      .map((destination) => destination.slice(destination.lastIndexOf('#')))
      .join();
}
