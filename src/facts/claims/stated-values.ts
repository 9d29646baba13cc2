import type { Position } from '../types.js';
import { type Excerpt, positionsIn } from './excerpt.js';
import { quotedName } from './names.js';
import { INLINE_CODE, type Passage } from './passages.js';

/** A value that a doc gives as what something is, not as what the reader may set it to. */
export interface StatedValue extends Excerpt {
  /** As code would write it, without quotes. */
  readonly value: string;
  readonly unit?: string;
  /** The names that it may be the value of. */
  readonly names: readonly string[];
  /** With no name: the long words of its sentence. */
  readonly words?: string;
  /** Set when the doc calls it the default. */
  readonly isDefault?: true;
  /** Set for a line of code that declares it. */
  readonly isCopied?: true;
}

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const UNIT = '(?:milli)?sec(?:ond)?s?|min(?:ute)?s?|hours?|hrs?|days?|weeks?|[kmg]i?b|ms|[smhdk]';
const AMOUNT = new RegExp(
  `(?<![\\w.#/@-]|\\d[:,])(?:v?(\\d{1,3}(?:,\\d{3})+|\\d[\\d_]*(?:\\.\\d+)*)|(${NUMBER_WORDS.slice(2).join('|')})|(an?|one)(?=[ -](?:second|minute|hour|day|week)\\b))(?:[ -]?(${UNIT}))?(?![\\w/]|[.:-]\\d)`,
  'gi',
);
const DEFAULT = /default|デフォルト|默认|기본값/i;
const SWITCH =
  /\b(?:(true|enabled|on)|false|disabled|off)(?= by default)|(?<=default\w{0,2}\W{1,4}(?:(?:is|to) )?)(?:(true|enabled|on)|false|disabled|off)\b(?! \w)/gi;
/** What stands before a value that is the reader's to choose, or a case that is discussed. */
const CHOICE = /\b(set(ting)?|pass(ing)?|if|when|unless|e\.g|example|try|raise|increase|lower|reduce|change)\b/i;
const SENTENCE = /(?:[^.!?`]|`[^`]{0,300}`|`|[.!?](?!\s+[^a-z\s]))+/g;
const DECLARED =
  /^\s*(?:(?:export|pub|public|private|static|final|const|let|var|int|long) +)*([A-Za-z_]\w*)(?:: ?[\w&<>]+)? = ([^=\s].*)/;
const COMMENTED_DEFAULT = /^[\s#/]*(?:-\w, )?["']?([\w-]{3,})\b.*?\bdefaults?(?: to| is|:)? +["'`]?([\w./-]*\w)/i;
const MAX_NAMES = 4;
const MAX_SENTENCE_LENGTH = 600;

export function readStatedValues(passages: readonly Passage[]): StatedValue[] {
  let heading: string[] = [];
  let owner: string[] = [];
  let valueColumn = -1;
  return passages.flatMap((passage, index) => {
    const { kind, text } = passage;
    const positionOf = positionsIn(passage);
    if (kind === 'code') return inCode(passage);
    if (kind === 'heading') {
      heading = namesIn(text.includes('`') ? text : `\`${text.replace(/^[#=]+ /, '').trim()}\``);
      owner = heading;
      return [];
    }
    if (kind === 'row') {
      const cells = [...text.matchAll(/(?:[^|\\]|\\.)+/g)].filter(({ index: at }) => at > text.indexOf('|'));
      if (passages[index - 1]?.kind !== 'row') {
        valueColumn = cells.findIndex(([cell]) => DEFAULT.test(cell) || /^\W*value\W*$/i.test(cell));
        return [];
      }
      const [first = ''] = cells[0] ?? [];
      const names = namesIn(first.includes('`') ? first : `\`${first.replaceAll('*', '').trim()}\``);
      return cells.slice(1).flatMap((cell, at) => {
        const isValueCell = at + 1 === valueColumn;
        const others = isValueCell ? [] : namesIn(cell[0]);
        return inSentence(positionOf, cell, [...others, ...names].slice(0, MAX_NAMES), isValueCell);
      });
    }
    // "Default: 3" may stand below the item or the heading that names the setting.
    let earlier = /^[\W_]*(the )?default/i.test(text) ? owner : heading;
    return [...text.matchAll(SENTENCE)].flatMap((sentence, at) => {
      const own = namesIn(sentence[0]);
      const isDefault = DEFAULT.test(sentence[0]);
      const isBare = isDefault && namesIn(sentence[0].slice(0, sentence[0].search(DEFAULT))).length === 0;
      const found = inSentence(positionOf, sentence, [...(isBare ? earlier : []), ...own].slice(0, MAX_NAMES), false);
      if (at === 0 && own.length > 0 && !isBare) [earlier, owner] = [own.slice(0, 1), own.slice(0, 1)];
      return found;
    });
  });
}

function namesIn(text: string): string[] {
  return [...text.matchAll(/(`{1,2}|\*\*)([^`*\n]{2,120})\1/g)].flatMap(([, , code = '']) => {
    const name = quotedName(code.replace(/^-\w, /, ''));
    return name && name.length > 2 && !/^(true|false|none|null|default)$/i.test(name) ? [name] : [];
  });
}

function inSentence(
  positionOf: (offset: number) => Position,
  { 0: text, index: start }: RegExpExecArray,
  names: string[],
  isValueCell: boolean,
): StatedValue[] {
  if (text.length > MAX_SENTENCE_LENGTH) return [];
  const defaultAt = text.search(DEFAULT);
  const isDefault = isValueCell || defaultAt >= 0;
  if (
    !isDefault &&
    !/\d|` ?(is|=|\()|two|three|four|five|six|seven|eight|nine|ten|twelve|hour|minute|day|week|second/.test(text)
  )
    return [];
  const found: StatedValue[] = [];
  const add = (at: number, written: string, value: string, unit?: string): void => {
    const isNearDefault = isValueCell || (isDefault && at - defaultAt < 80 && defaultAt - at - written.length < 20);
    if (!isNearDefault && CHOICE.test(text.slice(Math.max(at - 60, 0), at).replace(INLINE_CODE, ''))) return;
    const subjects = names.filter((name) => name !== value);
    const words =
      subjects.length > 0
        ? undefined
        : text
            .toLowerCase()
            .match(/[a-z]{4,}/g)
            ?.join(' ');
    if (subjects.length === 0 && !(unit || isNearDefault || /^\d\d/.test(value))) return;
    const position = positionOf(start + at);
    found.push({
      ...position,
      text: written,
      value,
      unit,
      names: subjects,
      words,
      isDefault: isNearDefault || undefined,
    });
  };
  // An item's own number, an address and a setting for the reader to copy state nothing.
  const prose = text.replace(/^\s*\d+[.)]? ?$|^\s*\d+[.)] |\]\([^)]*\)|\w+:\/\/\S+|`[^`\s=]+=[^`]*`/g, (mark) =>
    isDefault && mark.startsWith('`') ? mark : ' '.repeat(mark.length),
  );
  for (const { 0: written, 1: digits, 2: word, 4: unit, index } of prose.matchAll(AMOUNT)) {
    const value = digits?.replace(/[,_]/g, '') ?? String(word ? NUMBER_WORDS.indexOf(word.toLowerCase()) : 1);
    // A bare number is more often a label, as in "Step 2", unless something is said to be it.
    const before = prose.slice(Math.max(index - 12, 0), index);
    const isLabel =
      /\b[A-Z][a-z]+ $/.test(before) || (/^[01]$/.test(value) && !/(\b(is|to|of|at)|[=:(|]|^) ?[`*]*$/.test(before));
    if (unit || !isLabel || /default\w* $/i.test(before)) add(index, written, value, unit?.toLowerCase());
  }
  for (const { 0: written, 1: on, 2: alsoOn, index } of isDefault ? text.matchAll(SWITCH) : [])
    add(index, written, String(Boolean(on ?? alsoOn)));
  const quoted = [...text.matchAll(/(`{1,2}|")([^`\n]{1,120}?)\1/g)];
  if (isValueCell && quoted.length === 0 && /^ *[a-z][\w./-]* *$/i.test(text))
    add(text.search(/\S/), text.trim(), text.trim());
  for (const { 0: whole, 1: mark = '', 2: code = '', index } of quoted) {
    const value = code.replace(/^[\w-]+ ?= ?/, '').replace(/^(["'])(.*)\1$/, '$2');
    const before = text.slice(0, index);
    const isTold =
      /default\w*\W*((value )?(is|to|of|are)\W*)?$/i.test(before) ||
      /^ ?(\(|by |is )(the )?default/i.test(text.slice(index + whole.length));
    const isEquated = !/^(true|false)$/i.test(value) && (/` (is|=) $|` \($/.test(before) || code.includes(' = '));
    const isKnown = found.some((one) => one.value === value.toLowerCase());
    if (!/^\d[\w.]*$/.test(value) && !isKnown && (isValueCell || isTold || isEquated))
      add(index + mark.length, code, value);
  }
  return found;
}

function inCode({ line, text }: Passage): StatedValue[] {
  return text.split('\n').flatMap((row, index): StatedValue[] => {
    const told = row.length < 300 && DEFAULT.test(row) ? COMMENTED_DEFAULT.exec(row) : null;
    const [whole = '', name, rest] = told ?? DECLARED.exec(row) ?? [];
    const value = told ? rest : rest?.replace(/\s+(\/\/|#).*|;.*/, '').trim();
    if (!name || !value || value.length > 120 || !(told || /[\d"']|true|false/i.test(value))) return [];
    const column = whole.length - (rest ?? '').length + 1;
    return [
      {
        line: line + index,
        column,
        text: value,
        value,
        names: [name],
        ...(told ? { isDefault: true } : { isCopied: true }),
      },
    ];
  });
}
