import { LineIndex } from '../line-index.js';
import type { Excerpt } from './excerpt.js';

/** Words such as "React 18" or "Prisma v7". Most name no dependency at all. */
export interface StatedVersion extends Excerpt {
  readonly name: string;
  /** The word before, for names such as "React Router". */
  readonly qualifier?: string;
  readonly major: number;
}

const VERSION = /(?<=[ @(*`])[v^~]?(\d{1,3})(?:\.(?:\d{1,3}|x)){0,2}(?![\w%°]|[.,:/]\d)/g;
/** A capitalised or quoted name, and the marks that may stand between it and its version. */
const NAME_BEFORE =
  /(?:([A-Z][A-Za-z]*) )?(?<![\w./@-])([A-Z][\w.-]*|(?<=`)[@a-z][\w./-]*|p?npm|node(?:\.?js)?|webpack|esbuild)(?:\]\([^()\s]*\))?[*`:]{0,4}(?:@| +\| +| (?:[Vv]ersion:? |\()?)[*`]{0,2}$/;
const BOUND_BEFORE =
  /\b(least|min(imum)?|since|before|after|until|below|above|than|up to|between|starting (with|in)|as of|or|prior to)\b[^.;|]{0,25}$/i;
const BOUND_AFTER =
  /^[*`)]{0,3}( ?\+| ?(LTS|\(LTS\))?,? \(?(or|and|to|through|onwards?|min(imum)?|at least|plus)\b(?! [A-Z][a-z])| ?[-–/,→]>? ?v?\d)/;
/** As in "Prisma (51 tables)". */
const COUNT = /^\(\d+ \p{Ll}/u;
const REACH = 120;

/** Exact versions in a doc's prose and tables. Minimums, ranges and lists of versions are left out. */
export function readStatedVersions(text: string): StatedVersion[] {
  const lines = new LineIndex(text);
  const stated: StatedVersion[] = [];
  for (const { 0: version, 1: major, index } of text.matchAll(VERSION)) {
    const before =
      text
        .slice(Math.max(index - REACH, 0), index)
        .split('\n')
        .at(-1) ?? '';
    const match = NAME_BEFORE.exec(before);
    const name = match?.[2];
    if (!match || name === undefined || name.endsWith('.')) continue;
    // The next cell holds a name's version only when the name has its cell to itself.
    if (match[0].includes('|') && /\w[^|]*$/.test(before.slice(0, match.index))) continue;
    const end = index + version.length;
    if (BOUND_BEFORE.test(before.slice(0, match.index)) || BOUND_AFTER.test(text.slice(end, end + REACH))) continue;
    if (COUNT.test(text.slice(index - 1, end + 2))) continue;
    const start = index - match[0].length + (match[1] ? match[1].length + 1 : 0);
    stated.push({
      ...lines.positionAt(start),
      text: text.slice(start, end),
      name,
      qualifier: match[1],
      major: Number(major),
    });
  }
  return stated;
}
