import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { asMarkdown } from '../../facts/as-markdown.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import type { Origin } from '../../repo/repository.js';
import { getOrCreate } from '../../util/collections.js';

/** The words around a claim. Other inline code in them is reduced to `§`, so that only prose is left. */
export interface Surroundings {
  /** The claim's whole line, as written. */
  readonly line: string;
  /** Its sentence or table row, as written. */
  readonly passage: string;
  /** Its line, with the two above and the two below. */
  readonly nearby: string;
  /** The head of its column, in a table. */
  readonly column: string;
  readonly isInCodeBlock: boolean;
  /** Where the doc itself lives. */
  readonly origin: Origin | undefined;
  /** Its sentence or table row, up to the claim and from it on. */
  readonly before: string;
  readonly after: string;
  /** What introduces its list, table or code block. */
  readonly lead: string;
  /** The headings above it, outermost first. */
  readonly headings: readonly string[];
}

const REACH = 400;
const MAX_LINES_BACK = 40;
const BLOCK_START = /^\s*($|[-*+] |\d+[.)] |[|#]|```|~~~|:::|!!!)/;
const LIST_OR_TABLE = /^\s*($|[-*+] |\d+[.)] |\|)|^\s{2}/;
const SENTENCE_END = /(?<!\be\.g|\bi\.e|\bvs)[.!?][*_)]{0,3}\s/;

/** Reads the doc's text, so ask only about claims that already look wrong. */
export async function surroundingsOf(project: Project, doc: Doc, claim: Excerpt): Promise<Surroundings> {
  const { lines, written } = await getOrCreate(project.derive(linesByDoc), doc, async () => {
    const text = (await project.snapshot.text(doc.path)) ?? '';
    return { lines: asMarkdown(doc.path, text, doc.facts).split('\n'), written: text.split('\n') };
  });
  const { origin } = project.snapshot;
  const index = claim.line - 1;
  const line = lines[index] ?? '';
  const [start, end] = [claim.column - 1, claim.column - 1 + claim.text.length];
  let [before, after] = [line.slice(Math.max(start - REACH, 0), start), line.slice(end, end + REACH)];
  const nearby = lines.slice(Math.max(index - 2, 0), index + 3).join('\n');
  const headings = headingsAbove(doc, claim.line);
  const block = doc.facts.codeBlocks.findLast((one) => one.line <= claim.line);
  if (block && claim.line < block.line + block.text.split('\n').length) {
    const comment = lines.slice(block.line - 1, index).findLast((above) => /^\s*(#|\/\/) /.test(above)) ?? '';
    const intro = lines.slice(Math.max(block.line - 5, 0), Math.max(block.line - 2, 0)).findLast((text) => text.trim());
    return {
      origin,
      line: written[index] ?? '',
      nearby,
      passage: line,
      column: '',
      isInCodeBlock: true,
      before,
      after,
      lead: prose(`${intro ?? ''}\n${comment}`),
      headings,
    };
  }
  // The claim's own backticks, and the rest of its code.
  if (before.split('`').length % 2 === 0) {
    before = before.slice(0, before.lastIndexOf('`'));
    after = after.slice(after.indexOf('`') + 1);
  }
  for (let at = index; at > index - 3 && !BLOCK_START.test(lines[at] ?? '') && isProse(lines[at - 1]); at--) {
    before = `${lines[at - 1]?.slice(-REACH)} ${before.trimStart()}`;
  }
  for (let at = index + 1; at < index + 3 && !BLOCK_START.test(lines[at] ?? ''); at++) {
    after = `${after} ${lines[at]?.slice(0, REACH).trimStart()}`;
  }
  const lead = leadOf(lines, index);
  const cell = line.slice(0, start).split('|').length - 1;
  return {
    origin,
    line: written[index] ?? '',
    nearby,
    passage: `${before.split(SENTENCE_END).at(-1)}\`${claim.text}\`${after.split(SENTENCE_END)[0]}`,
    column: (cell > 0 && lead.split('\n')[1]?.split('|')[cell]?.trim()) || '',
    isInCodeBlock: false,
    before: prose(before).split(SENTENCE_END).at(-1) ?? '',
    after: prose(after).split(SENTENCE_END)[0] ?? '',
    lead: prose(lead),
    headings,
  };
}

function linesByDoc(): Map<Doc, Promise<Record<'lines' | 'written', string[]>>> {
  return new Map();
}

function isProse(line: string | undefined): boolean {
  return line !== undefined && !/^\s*($|[|#]|```|~~~)/.test(line);
}

function prose(text: string): string {
  return text.replace(/`[^`]*`/g, '§');
}

/** A table's header, and the line that ends in a colon above a list or a table. */
function leadOf(lines: readonly string[], index: number): string {
  if (!LIST_OR_TABLE.test(lines[index] ?? '')) return '';
  const above = lines.slice(Math.max(index - MAX_LINES_BACK, 0), index);
  const start = above.findLastIndex((line) => !LIST_OR_TABLE.test(line));
  const intro = above[start]?.slice(-REACH) ?? '';
  const header = above.slice(start + 1).find((line) => /^\s*\|/.test(line)) ?? '';
  return `${/(:|\*\*)[*_ ]{0,4}$/.test(intro) ? intro : ''}\n${header.slice(0, REACH)}`;
}

function headingsAbove({ facts }: Doc, line: number): string[] {
  const byDepth: string[] = [];
  for (const heading of facts.headings) {
    if (heading.line > line) break;
    byDepth.length = heading.depth;
    byDepth.push(heading.text);
  }
  return byDepth.filter(Boolean);
}
