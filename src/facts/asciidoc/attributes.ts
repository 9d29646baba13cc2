/** Those that every processor defines, as far as they matter to a title or a path. */
const BUILT_IN: ReadonlyMap<string, string> = new Map(
  Object.entries({
    empty: '',
    blank: '',
    sp: ' ',
    nbsp: '\u00a0',
    zwsp: '',
    wj: '',
    plus: '+',
    cpp: 'C++',
    pp: '++',
    amp: '&',
    vbar: '|',
  }),
);
/** Values that refer to each other can double in length with every line. */
const MAX_LENGTH = 2000;

export const ATTRIBUTE_REFERENCE: RegExp = /(?<!\\)\{(\w[\w-]{0,99})\}/g;

/** A text with the values in place of the `{names}` that are known. */
export function expand(text: string, lookUp: (name: string) => string | undefined): string {
  if (!text.includes('{') || text.length > MAX_LENGTH) return text;
  const expanded = text.replace(
    ATTRIBUTE_REFERENCE,
    (whole, name: string) => lookUp(name.toLowerCase()) ?? BUILT_IN.get(name) ?? whole,
  );
  return expanded.length > MAX_LENGTH ? text : expanded;
}

/** The id that Asciidoctor makes of a title. */
export function idOf(title: string, prefix: string, separator: string): string {
  const words = title
    .toLowerCase()
    .replace(/\((c|r|tm)\)|\.\.\.| -- |(?<=\w)--(?=\w)|[-=]>|<[-=]|&#?\w+;/g, '')
    .replace(/[^ \p{L}\p{M}\p{N}\p{Pc}.-]/gu, '');
  const [mark] = separator;
  if (mark === undefined) return prefix + words.replaceAll(' ', '');
  const parts = (prefix + words).replaceAll(mark, ' ').split(/[ .-]+/);
  if (parts.at(-1) === '') parts.pop();
  if (prefix === '' && parts[0] === '') parts.shift();
  return parts.join(mark);
}
