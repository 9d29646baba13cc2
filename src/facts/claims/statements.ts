import { type Excerpt, positionsIn } from './excerpt.js';
import { isDistinctive } from './names.js';
import { INLINE_CODE, type Passage, readPassages } from './passages.js';
import { readStatedCalls, type StatedCall } from './stated-calls.js';
import { readStatedValues, type StatedValue } from './stated-values.js';

export interface StatedRoute extends Excerpt {
  readonly method?: string;
}

/** Such as "Node.js 20 or later". */
export interface StatedMinimum extends Excerpt {
  readonly name: string;
  readonly version: string;
}

/** What a doc's text says that code can refute, beyond the names and paths that it quotes. */
export interface Statements {
  /** The names in headings and bold text. */
  readonly stressed: readonly Excerpt[];
  readonly values: readonly StatedValue[];
  readonly calls: readonly StatedCall[];
  readonly routes: readonly StatedRoute[];
  readonly minimums: readonly StatedMinimum[];
}

const METHODS = 'GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS';
const ROUTE = new RegExp(
  `(?:\\b(${METHODS})[\\s|*\`"']{1,12}(?:https?://[\\w.:-]+)?|\`|//(?:localhost|127\\.0\\.0\\.1)(?::\\d+)?)(/[A-Za-z][\\w/:{}<>$.-]{0,200}[\\w}>])`,
  'g',
);
const VERSION = 'v?(\\d{1,3}(?:\\.\\d{1,3}){0,2})(?:\\.x)?';
const MINIMUM = new RegExp(
  `(at least |minimum (?:supported |required )?(?:of )?)?(?<![\\w@/.-])(@?[A-Za-z][\\w./-]{0,40})(?:\\]\\([^()\\s]{0,200}\\))?[*\`:| (]{1,8}(?:[Vv]ersion:? (?:is )?)?[*\`]{0,2}(≥ ?|>= ?)?${VERSION}[*\`]{0,2}(\\+|,? \\(?(?:or|and) (?:later|newer|higher|above|greater|up)\\b)?`,
  'gi',
);

export function readStatements(text: string): Statements {
  const passages = readPassages(text);
  return {
    stressed: passages.flatMap(stressedIn),
    values: readStatedValues(passages),
    calls: readStatedCalls(passages),
    routes: passages.flatMap(routesIn),
    minimums: passages.flatMap(minimumsIn),
  };
}

function stressedIn(passage: Passage): Excerpt[] {
  if (passage.kind === 'code' || (passage.kind !== 'heading' && !passage.text.includes('**'))) return [];
  const positionOf = positionsIn(passage);
  const text = passage.text.replace(INLINE_CODE, ({ length }) => ' '.repeat(length));
  const stretches = text.matchAll(passage.kind === 'heading' ? /^[^{\]]+/g : /\*\*[^*\s]{4,100}\*\*/g);
  return [...stretches].flatMap(({ 0: stretch, index: start }) =>
    [...stretch.matchAll(/(?<![\w/-])(--)?[A-Za-z][\w-]{3,}(?![\w/-]|\.\w)/g)]
      .filter(
        ([word]) => isDistinctive(word) || (/^[a-z]+(-[a-z]+)+$/.test(word) && word === stretch.replace(/[#*\s]/g, '')),
      )
      .map(({ 0: word, index }) => ({ ...positionOf(start + index), text: word })),
  );
}

function routesIn(passage: Passage): StatedRoute[] {
  const positionOf = positionsIn(passage);
  return [...(passage.text.includes('/') ? passage.text.matchAll(ROUTE) : [])].map(
    ({ 0: whole, 1: method, 2: path = '', index }) => ({
      ...positionOf(index + whole.length - path.length),
      text: path,
      method,
    }),
  );
}

function minimumsIn(passage: Passage): StatedMinimum[] {
  if (passage.kind === 'code' || !/≥|>=|\d\S{0,4}\+|least|inimum|\d\S{0,4} \(?(or|and) /.test(passage.text)) return [];
  const positionOf = positionsIn(passage);
  return [...passage.text.matchAll(MINIMUM)].flatMap(
    ({ 0: text, 1: before, 2: name = '', 3: sign, 4: version = '', 5: after, index }) =>
      before || sign || after ? [{ ...positionOf(index), text, name, version }] : [],
  );
}
