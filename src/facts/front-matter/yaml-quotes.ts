import { parseDocument } from 'yaml';

const ITEM_OR_NESTED_KEY = /^( *- +(?:[\w-]+: +)?| +[\w-]+: +)(\S.*)$/;
const MAX_QUOTED_LINES = 50;

/** Whether a value is surely one line of text, and not a list, a quotation or a comment that went wrong. */
export function needsOnlyQuotes(written: string): boolean {
  if (written === '' || /\n|\s#|^(-\s|[{&!|>])/.test(written)) return false;
  if (written.startsWith('[')) return /^\[[^[\]]*\]\s*[^\s,\]]/.test(written);
  const [quote = ''] = /^["']/.exec(written) ?? [];
  return quote === '' || (written.split(quote).length % 2 === 1 && /[^"',;.\s]$/.test(written));
}

/** A key's lines with quotes around the list items and nested values that break it, if that is all that is wrong. */
export function quoteNestedValues(text: string): string | undefined {
  const lines = text.split('\n');
  for (let count = 0; count <= MAX_QUOTED_LINES; count++) {
    const current = lines.join('\n');
    const [error] = parseDocument(current, { prettyErrors: false }).errors;
    if (!error) return count > 0 ? current : undefined;
    const at = current.slice(0, error.pos[0]).split('\n').length - 1;
    const [, lead = '', value = ''] = ITEM_OR_NESTED_KEY.exec(lines[at]?.trimEnd() ?? '') ?? [];
    const breaksAlone = value !== '' && parseDocument(`key: ${value}`).errors.length > 0;
    if (!breaksAlone || !needsOnlyQuotes(value)) return undefined;
    lines[at] = lead + JSON.stringify(value) + lines[at]?.slice(lead.length + value.length);
  }
  return undefined;
}
