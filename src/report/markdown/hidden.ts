import type { BlockContent, ListItem } from 'mdast';
import type { z } from 'zod';
import { item } from './blocks.js';
import type { Inline } from './inline.js';

/** Data that is kept in a body on GitHub, unseen. Trust it only in what the App itself wrote. */
export interface HiddenFormat<Data> {
  /** Lower-case letters and hyphens. */
  readonly name: string;
  readonly version: number;
  readonly schema: z.ZodType<Data>;
}

/** It must stand at the top level of a body, not in a list. */
export function hiddenBlock<Data>({ name, version }: HiddenFormat<Data>, data: Data): BlockContent {
  const json = JSON.stringify(data).replace(
    /[<>\u2028\u2029]|-(?=-)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return { type: 'html', value: `<!-- docsteward:${name} v${version} ${json} -->` };
}

/** Whether a body has a block of this name, even a damaged one or one of another version. */
export function hasHiddenBlock(
  { name }: Pick<HiddenFormat<unknown>, 'name'>,
  body: string | null | undefined,
): boolean {
  return linesOutsideCode(body).some((line) => line.startsWith(`<!-- docsteward:${name} `));
}

/** `undefined` when the block is missing, damaged or of another version. */
export function readHiddenBlock<Data>(format: HiddenFormat<Data>, body: string | null | undefined): Data | undefined {
  const opening = `<!-- docsteward:${format.name} v${format.version} `;
  const line = linesOutsideCode(body).find((candidate) => candidate.startsWith(opening));
  try {
    return line === undefined
      ? undefined
      : format.schema.parse(JSON.parse(line.slice(opening.length).split('-->')[0] ?? ''));
  } catch {
    return undefined;
  }
}

/** A task-list item that carries an id, unseen. */
export function checkbox(id: string, isTicked: boolean, content: Inline): ListItem {
  const marker = `<!-- docsteward:item v1 ${encodeURIComponent(id.toWellFormed()).replaceAll('--', '-%2D')} -->`;
  return { ...item([{ type: 'html', value: marker }, content]), checked: isTicked };
}

/** The ids of the checkboxes that are ticked in a body. */
export function readTicks(body: string | null | undefined): Set<string> {
  const ids = new Set<string>();
  for (const line of linesOutsideCode(body)) {
    const [, id] = /^ *[-*+] \[x\] <!-- docsteward:item v1 (\S+) -->/i.exec(line) ?? [];
    if (id) ids.add(new URLSearchParams(`id=${id}`).get('id') ?? id);
  }
  return ids;
}

/** Only in a code block can a repository's text start a line, so nothing there is read. */
function linesOutsideCode(body: string | null | undefined): string[] {
  let fence: string | undefined;
  return (body ?? '').split(/\r\n?|\n/).filter((line) => {
    const marks = /^ *(`{3,})[^`]*$/.exec(line)?.[1];
    if (fence === undefined) fence = marks;
    else if (marks?.startsWith(fence)) fence = undefined;
    return fence === undefined && marks === undefined;
  });
}
