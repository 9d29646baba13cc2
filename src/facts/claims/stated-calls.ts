import { type Excerpt, positionsIn } from './excerpt.js';
import { INLINE_CODE, type Passage } from './passages.js';

/** A function with its parameters or arguments, or a type with its members, as a doc shows it. */
export interface StatedCall extends Excerpt {
  /** `signature` when the doc gives the parameters themselves, and `call` when it passes values. */
  readonly form: 'signature' | 'call' | 'type';
  /** For a call, only those passed by name. */
  readonly parts: readonly (Excerpt & { readonly isKey?: boolean })[];
}

const CALL = /(?<![\w$-])([A-Za-z_]\w{2,})(?:<[\w, ]{1,40}>)?\((?!\))/g;
const DECLARES = /\b(def|function|fn|func(?: \([^()]*\))?|fun) $/;
const TYPE = /^[ \t]*(?:export |pub |public )?(?:interface|struct|enum|type|class) ([A-Z]\w+)[^{\n]{0,80}\{[ \t]*\n/gm;
const DIFF = /^@@ -\d/m;
const MAX_CALL_LENGTH = 600;
const MAX_TYPE_LENGTH = 3000;

export function readStatedCalls(passages: readonly Passage[]): StatedCall[] {
  return passages.flatMap((passage) => {
    if (passage.kind === 'code')
      return DIFF.test(passage.text) ? [] : [...callsIn(passage, false), ...typesIn(passage)];
    if (!passage.text.includes('(')) return [];
    if (passage.kind === 'heading') return callsIn(passage, true);
    const positionOf = positionsIn(passage);
    return [...passage.text.matchAll(INLINE_CODE)].flatMap(({ 1: mark = '', 2: text = '', index }) =>
      text.includes('(') ? callsIn({ ...positionOf(index + mark.length), text }, true) : [],
    );
  });
}

function callsIn(source: Excerpt, isQuoted: boolean): StatedCall[] {
  const positionOf = positionsIn(source);
  return [...source.text.matchAll(CALL)].flatMap(({ 0: opening, 1: name = '', index }): StatedCall[] => {
    const start = index + opening.length;
    const list = splitArguments(source.text.slice(start, start + MAX_CALL_LENGTH)).filter(
      ({ text }) => !/^\s*(&?(mut )?self|cls|\*|\/)?\s*$/.test(text),
    );
    const named = list.map(({ at, text, isKey }) => {
      const [, lead = '', word, mark] =
        /^(\s*[$]?)([A-Za-z_]\w*)\s*?(\??:(?!:)|=(?![=>])|\??\s*$| [\w*[])/.exec(text) ?? [];
      return { part: { ...positionOf(start + at + lead.length), text: word ?? '', isKey }, mark };
    });
    const isDeclared = DECLARES.test(source.text.slice(Math.max(index - 60, 0), index));
    // An example that writes a function out under a decorator hands its own to the project.
    if (isDeclared && /^\s*@.*\n.*$/.test(linesBefore(source.text, index))) return [];
    const isSignature =
      (isDeclared || (isQuoted && named.some(({ mark }) => mark !== '='))) &&
      named.every(({ mark }) => mark !== undefined);
    const parts = named.filter(({ mark }) => isSignature || mark === '=' || mark === ':').map(({ part }) => part);
    return parts.length > 0
      ? [{ ...positionOf(index), text: name, form: isSignature ? 'signature' : 'call', parts }]
      : [];
  });
}

/** The line above an offset, and its own line up to it. */
function linesBefore(text: string, offset: number): string {
  return text
    .slice(Math.max(offset - 300, 0), offset)
    .split('\n')
    .slice(-2)
    .join('\n');
}

/** The arguments up to the closing bracket. The entries of an object count as arguments. None when it never closes. */
function splitArguments(text: string): { at: number; text: string; isKey: boolean }[] {
  const parts: { at: number; text: string; isKey: boolean }[] = [];
  let [depth, from, isInObject] = [0, 0, false];
  for (const { 0: mark, index } of text.matchAll(/"[^"\n]*"|'[^'\n]*'|[=-]>|(?<=\w)<|[()[\]{},>]/g)) {
    const opensObject: boolean = mark === '{' && depth === 0 && !isInObject && text.slice(from, index).trim() === '';
    if (opensObject || (depth === 0 && /^[,)}]$/.test(mark))) {
      parts.push({ at: from, text: text.slice(from, index), isKey: isInObject });
      if (mark === ')') return parts;
      [from, isInObject] = [index + 1, opensObject || (isInObject && mark === ',')];
    } else if (/^[([{<]$/.test(mark)) depth++;
    else if (/^[)\]}>]$/.test(mark)) depth = Math.max(depth - 1, 0);
  }
  return [];
}

function typesIn(block: Passage): StatedCall[] {
  const positionOf = positionsIn(block);
  return [...block.text.matchAll(TYPE)].map(({ 0: head, 1: name = '', index }) => {
    const start = index + head.length;
    const [body = ''] = block.text.slice(start, start + MAX_TYPE_LENGTH).split(/^[ \t]*\}|\{[ \t]*$/m, 1);
    const members = [...body.matchAll(/^([ \t]+(?:pub |readonly |async )*)([A-Za-z_]\w*)/gm)];
    const parts = members.map(({ 1: lead = '', 2: text = '', index: at }) => ({
      ...positionOf(start + at + lead.length),
      text,
    }));
    return { ...positionOf(index + head.indexOf(name)), text: name, form: 'type', parts };
  });
}
