import { Gatherer, NO_PIECE, type Piece, partOf, splitLines } from '../gatherer.js';
import { type Directive, languageOf, readDirective } from '../rst/directives.js';
import { InlineReader } from '../rst/inline.js';
import { addLabel } from '../rst/names.js';
import { BlockReader } from '../rst/read.js';
import { readRole, splitTitle } from '../rst/roles.js';
import type { DocFacts } from '../types.js';
import type { Draft } from './draft.js';

const FENCE =
  /^([ \t>]{0,200}(?:(?:[-+*:]|\d{1,9}[.)])[ \t]{1,8})?)(`{3,}|~{3,}|:{3,})[ \t]{0,9}(?:\{([\w:.+-]{1,99})\})?/;
const MAX_NESTING = 200;
const OPTION = /^[ \t>]*:?([\w-]+):(?:\s+|$)/;
const LABEL = /^[ \t>]{0,200}(?:[-+*] )?\(([^\n]{1,200})\)=[ \t]{0,99}$/gm;
const ROLE = /(?<!\\)\{([\w:.+-]{1,99})\}(`{1,9})(?!`)((?:[^\n]|\n(?!\n)){1,1000}?)\2/g;

/** MyST's directives, roles, labels and comments. The Markdown inside a directive is left to the parser. */
export function extend(draft: Draft): void {
  const found = new Gatherer(draft.lines);
  readFences(draft, found);
  draft.applyEdits();
  const labels = new Map<number, string>();
  for (const { 0: line, 1: label = '', index } of draft.prose.matchAll(LABEL)) {
    addLabel(found, label);
    labels.set(draft.lines.lineAt(index), label);
    draft.blank({ start: index + line.indexOf('('), end: index + line.length });
  }
  for (const { 0: line, index } of draft.prose.matchAll(/^%.*/gm)) {
    draft.takeComment({ start: index, end: index + line.length }, line.slice(1));
  }
  const roles = new Set<string>();
  for (const { 1: role = '', 2: ticks = '', 3: text = '', index } of draft.source.matchAll(ROLE)) {
    if (!draft.isProse(index)) continue;
    const content = { text, at: index + role.length + 2 + ticks.length };
    readRole(found, role, index, content, splitTitle(content).target);
    roles.add(Object.values(draft.lines.positionAt(content.at)).join());
  }
  const lines = labels.size > 0 ? draft.source.split('\n') : [];
  draft.corrections.push((facts): DocFacts => {
    const headings = facts.headings.map((heading) => {
      const ids: string[] = [];
      for (let line = heading.line - 1; labels.has(line) || lines[line - 1]?.trim() === ''; line--) {
        if (labels.has(line)) ids.unshift(labels.get(line) ?? '');
      }
      return { ...heading, text: heading.text.replace(/\{[\w:]+\}(?=\S)/g, ''), ...(ids.length > 0 && { ids }) };
    });
    // The parser takes the content of every role for code.
    const codeSpans = facts.codeSpans.filter(({ line, column }) => !roles.has(`${line},${column}`));
    return found.finish({ ...facts, headings, codeSpans });
  });
}

function readFences(draft: Draft, found: Gatherer): void {
  const lines = splitLines(draft.source);
  const blank = (from: Piece, to: Piece = from): void => draft.blank({ start: from.at, end: to.at + to.text.length });
  /** The fences of the directives whose content is being read. */
  const open: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? NO_PIECE;
    const [opening, lead = '', marks = '', name] = FENCE.exec(line.text) ?? [];
    if (opening === undefined) continue;
    const [fence, argument] = [partOf(line, lead.length), partOf(line, opening.length)];
    if (!name && argument.text === '' && marks.startsWith(open.at(-1) ?? '\n')) {
      open.pop();
      blank(fence);
      continue;
    }
    if (marks[0] === '`' && !name && argument.text.includes('`')) continue;
    const closes = ({ text }: Piece): boolean => [marks, open.at(-1)].some((one) => one && isCloser(text, one));
    const end = (): number => {
      let at = index + 1;
      while (at < lines.length && !closes(lines[at] ?? NO_PIECE)) at++;
      return at;
    };
    if (!name && marks[0] !== ':') {
      index = end();
      continue;
    }
    const { options, start } = readOptions(lines, index + 1);
    const body = (): Piece[] => lines.slice(start, end());
    const hasBody = !closes(lines[start] ?? NO_PIECE);
    const directive: Directive = { name: name ?? 'div', start: fence.at, argument, options, body, hasBody };
    const content = name === 'eval-rst' ? 'rst' : readDirective(found, directive);
    if (content === 'prose' && name !== 'parsed-literal') {
      if (open.push(marks) > MAX_NESTING) throw new Error(`it nests directives more than ${MAX_NESTING} deep`);
      // The title of an admonition is Markdown too. It takes the fence's place, lest it be indented into code.
      if (/[[`]/.test(argument.text)) draft.overwrite(fence.at, `${'.'.repeat(argument.at - fence.at - 1)} `);
      else blank(fence);
      if (start > index + 1) blank(lines[index + 1] ?? line, lines[start - 1]);
      index = start - 1;
      continue;
    }
    if (content === 'rst') {
      const rst = lines
        .slice(index + 1, end())
        .map(({ text, at }) => ({ text: text.slice(lead.length), at: at + lead.length }));
      new BlockReader(found, new InlineReader(found), rst, 1).read();
    } else if (content !== 'taken') found.codeBlock(languageOf(directive), body());
    index = Math.min(end(), lines.length - 1);
    blank(fence, lines[index]);
  }
}

function isCloser(line: string, marks: string): boolean {
  const text = line.replace(/^[ \t>]+/, '');
  return text.startsWith(marks) && /^(.)\1*$/.test(text);
}

/** Options stand on lines of their own as `:key: value`, or as YAML between two rules. */
function readOptions(lines: readonly Piece[], first: number): { options: Map<string, Piece>; start: number } {
  const options = new Map<string, Piece>();
  const isRule = (index: number): boolean => lines[index]?.text.trim() === '---';
  const isYaml = isRule(first);
  let index = first + Number(isYaml);
  for (; index < lines.length && !isRule(index); index++) {
    const line = lines[index] ?? NO_PIECE;
    const option = isYaml || /^[ \t>]*:/.test(line.text) ? OPTION.exec(line.text) : null;
    if (!option && (!isYaml || FENCE.test(line.text))) break;
    if (!option) continue;
    const value = partOf(line, option[0].length);
    options.set(option[1] ?? '', /^(["']).*\1$/.test(value.text) ? partOf(value, 1, -1) : value);
  }
  return { options, start: index + Number(isYaml && isRule(index)) };
}
