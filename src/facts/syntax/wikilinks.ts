import type { Draft } from './draft.js';

/** `[[Note#Heading|label]]` and `![[file]]`. One that has a definition, as Foam writes them, is an ordinary link. */
export function extend(draft: Draft): void {
  if (!draft.source.includes('[[')) return;
  const { prose } = draft;
  const defined = new Set(
    [...prose.matchAll(/^ {0,3}\[([^\]\n]{1,500})\]:/gm)].map(([, label]) => label?.toLowerCase()),
  );
  for (const { 0: match, 1: mark = '', index } of prose.matchAll(/(?<!\\)(!?)\[\[[^[\]\n]{1,500}\]\](?![([])/g)) {
    const inside = draft.source.slice(index + mark.length + 2, index + match.length - 2);
    const target = inside.replace(/\\?\|.*/, '').trim();
    if (target === '' || target.includes('&#') || defined.has(inside.toLowerCase())) continue;
    // Some wikis take what follows the bar for the target.
    const tag = inside.split('|')[1]?.trim();
    draft.addLink('wiki', index, target, { isImage: mark !== '', ...(tag && { tag }) }, index + mark.length + 2);
  }
}
