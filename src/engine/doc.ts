import type { Heading } from '../facts/types.js';
import type { Page } from '../sites/site.js';
import type { Unjudged } from '../standing/sources.js';
import type { Verdict } from '../standing/standing.js';

export interface Doc extends Unjudged, Verdict {}

/** The lines from a heading to the next one. The text before the first heading is a section with none. */
export interface Section {
  readonly heading?: Heading;
  readonly startLine: number;
  /** `Infinity` for the last section. */
  readonly endLine: number;
}

export function sectionAt({ facts: { headings } }: Page, line: number): Section {
  let [index, last] = [-1, headings.length - 1];
  while (index < last) {
    const middle = (index + last + 1) >> 1;
    if ((headings[middle]?.line ?? 0) <= line) index = middle;
    else last = middle - 1;
  }
  const heading = headings[index];
  return { heading, startLine: heading?.line ?? 1, endLine: (headings[index + 1]?.line ?? Infinity) - 1 };
}

/** A heading's section with its subsections. */
export function sectionUnder({ facts: { headings } }: Page, heading: Heading): Section {
  const next = headings.find(({ line, depth }) => line > heading.line && depth <= heading.depth);
  return { heading, startLine: heading.line, endLine: (next?.line ?? Infinity) - 1 };
}

export function isInSection({ startLine, endLine }: Section, line: number): boolean {
  return line >= startLine && line <= endLine;
}
