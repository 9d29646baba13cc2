import { messageParts, printable } from '../../printable.js';

/** Text that is already HTML. Only `html` makes it, so a plain string can never pass for it. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false`, `null` and `undefined` are left out. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** A template whose values are escaped, in text and in quoted attributes alike. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(values[index])).join(''));
}

/** A message, with its quoted spans as code. */
export function messageHtml(message: string): Content {
  return messageParts(message).map(({ text, isQuoted }) => (isQuoted ? html`<code>${text}</code>` : text));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return printable(String(content)).replace(/[&<>"']|(?<=##)\[/g, (character) => `&#${character.charCodeAt(0)};`);
}
