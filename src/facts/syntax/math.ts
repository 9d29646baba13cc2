import type { LineIndex } from '../line-index.js';
import type { Range } from '../markdown/destinations.js';
import type { DocFacts, Link, Position } from '../types.js';
import { Draft } from './draft.js';

/** `$$…$$`, or `$…$` with no space inside either sign and no digit after it, which tells a formula from two prices. */
const FORMULA =
  /(?<!\\)\$\$(?:[^$\n]|\n(?!\n)){1,5000}\$\$|(?<![\\$\w])\$(?![\s$])[^$\n]{1,500}(?<![\s\\])\$(?![$\w])/g;

/** Takes out what only looks like a link because it stands in a formula, as in `$f[x](y)$`. `isTerm` picks the links. */
export function withoutFormulas(
  facts: DocFacts,
  source: string,
  lines: LineIndex,
  isTerm: (link: Link) => boolean,
): DocFacts {
  const formulas = [...new Draft(source, lines).prose.matchAll(FORMULA)].map(
    ({ 0: text, index }): Range => ({ start: index, end: index + text.length }),
  );
  const isInFormula = (position: Position): boolean => {
    const offset = lines.offsetAt(position);
    return formulas.some(({ start, end }) => start < offset && offset < end);
  };
  return {
    ...facts,
    links: facts.links.filter((link) => !isTerm(link) || !isInFormula(link)),
    undefinedReferences: facts.undefinedReferences.filter((reference) => !isInFormula(reference)),
  };
}
