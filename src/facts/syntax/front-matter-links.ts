import { splitFrontMatter } from '../front-matter/split.js';
import type { Draft } from './draft.js';

/** The keys that themes make buttons, cards and pagers of. */
const SHOWN = /^(hero|features|actions|actionLink|prev|next)$/;
const LINK = /^([ \t-]{0,99})(?:link|href|actionLink):[ \t]+["']?([^\s"'#>|&*!{[][^\s"']{0,999})/;

/** Links in YAML front matter that a site renders, such as those of a home page's hero. */
export function extend(draft: Draft): void {
  const { text } = draft.lines;
  const block = splitFrontMatter(text);
  if (block?.format !== 'yaml') return;
  let key = '';
  for (const { 0: line, index } of text.slice(0, block.end).matchAll(/^.+/gm)) {
    key = /^\w+(?=:)/.exec(line)?.[0] ?? key;
    const [match, indent = '', url] = (SHOWN.test(key) && LINK.exec(line)) || [];
    if (!match || !url) continue;
    const writtenAt = draft.lines.positionAt(index + match.length - url.length);
    const position = draft.lines.positionAt(index + indent.length);
    draft.links.push({ ...position, form: 'inline', isImage: false, url, written: url, writtenAt });
  }
}
