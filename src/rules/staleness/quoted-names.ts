import { type Doc, isInSection, type Section } from '../../engine/doc.js';
import type { Hunk } from '../../repo/line-diff.js';

/** A name, a dotted name or a flag, perhaps as a call, a variable or an assignment. */
const QUOTED_NAME = /^(?:\$\{?)?((?:--)?[A-Za-z_][\w-]*(?:(?:\.|::)[A-Za-z_]\w*)*)\}?(\(.*\)|\s*[=:].*)?$/;
/** Shapes that ordinary words lack. */
const DISTINCTIVE = /[a-z\d][A-Z]|[A-Za-z\d]_[A-Za-z\d]|^--|^[A-Z][A-Z\d]{4,}$/;
const FILE_NAME = /\.([cm]?[jt]sx?|json|ya?ml|toml|md|sh|py|go|rs|rb|lua|txt|css|html|conf|env|com|org|io)$/;
const KEYWORDS = new Set(
  'true false null none undefined default string number boolean object array type name const main test error'.split(
    ' ',
  ),
);
const MAX_LINE_LENGTH = 1000;

/** The names that a section quotes and a file's changed lines hold. Lines that only moved do not count. */
export function changedNames(doc: Doc, section: Section, hunks: readonly Hunk[]): string[] {
  const names = new Set(
    doc.facts.codeSpans.filter(({ line }) => isInSection(section, line)).flatMap(({ text }) => nameIn(text) ?? []),
  );
  if (names.size === 0) return [];
  const lines = rewrittenLines(hunks);
  return [...names].filter((name) => {
    const holding = lines.filter((line) => line.includes(name));
    const pattern = holding.length > 0 && (DISTINCTIVE.test(name) ? wholeWord(name) : definitionOf(name));
    return pattern && holding.some((line) => pattern.test(line));
  });
}

function nameIn(text: string): string | undefined {
  const name = QUOTED_NAME.exec(text)?.[1];
  if (!name || FILE_NAME.test(name)) return undefined;
  const last = name.split(/\.|::/).at(-1) ?? name;
  return last.length < 3 || KEYWORDS.has(last.toLowerCase()) ? undefined : last;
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

/** An ordinary word is a name only where the code defines or sets it. */
function definitionOf(name: string): RegExp {
  const keyword = 'function|def|fn|func|class|interface|struct|enum|type|const|let|var|val|alias';
  return new RegExp(
    `\\b(${keyword}) ${name}(?![\\w-])|^((export|this|self)[ .])?["']?${name}["']?\\s*(=|:|\\(\\)\\s*\\{)`,
  );
}
