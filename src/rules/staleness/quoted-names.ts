import { type Doc, isInSection, type Section } from '../../engine/doc.js';
import { isDistinctive, quotedName } from '../../facts/claims/names.js';
import type { Hunk } from '../../util/line-diff.js';

const KEYWORDS = new Set(
  'true false null none undefined default string number boolean object array type name const main test error'.split(
    ' ',
  ),
);
const DEFINING_WORDS = 'function|def|fn|func|class|interface|struct|enum|type|const|let|var|val|alias';
const MAX_LINE_LENGTH = 1000;

/** The names that a section quotes and a file's changed lines hold. Lines that only moved do not count. */
export function changedNames(doc: Doc, section: Section, hunks: readonly Hunk[]): string[] {
  const quotes = doc.facts.codeSpans.filter(({ line }) => isInSection(section, line)).map(({ text }) => text);
  const names = new Set(quotes.flatMap((text) => nameIn(text) ?? []));
  if (names.size === 0) return [];
  const lines = rewrittenLines(hunks);
  return [...names].filter((name) => {
    const holding = lines.filter((line) => line.includes(name));
    if (holding.length === 0) return false;
    const isFunction = quotes.some((text) => text.includes(`${name}(`));
    const pattern = isDistinctive(name) ? wholeWord(name) : useAsName(name, isFunction);
    return holding.some((line) => pattern.test(line));
  });
}

function nameIn(text: string): string | undefined {
  const name = quotedName(text);
  return !name || name.length < 3 || KEYWORDS.has(name.toLowerCase()) ? undefined : name;
}

function rewrittenLines(hunks: readonly Hunk[]): string[] {
  const side = (pick: (hunk: Hunk) => readonly string[]): Set<string> =>
    new Set(hunks.flatMap(pick).map((line) => line.trim().replace(/[,;]$/, '')));
  const [before, after] = [side(({ oldLines }) => oldLines), side(({ newLines }) => newLines)];
  return [...before, ...after].filter((line) => line.length < MAX_LINE_LENGTH && before.has(line) !== after.has(line));
}

function wholeWord(name: string): RegExp {
  return new RegExp(`(?<![\\w-])${name}(?!\\w|-\\w)`);
}

/** An ordinary word is a name only where the code defines or sets it, or calls what the doc shows to be a function. */
function useAsName(name: string, isFunction: boolean): RegExp {
  const forms = [
    String.raw`\b(${DEFINING_WORDS}) ${name}(?![\w-])`,
    String.raw`(^|^export |\b(this|self)\.|[{(,] ?)["']?${name}["']?\s*(=(?![=>])|:)`,
    String.raw`\s${name} :?= `,
    String.raw`^(\w+ )*${name} ?\(.*\)(: \S+)?\s*\{`,
    ...(isFunction ? [String.raw`(?<![\w-])${name}\(`] : []),
  ];
  return new RegExp(forms.join('|'));
}
