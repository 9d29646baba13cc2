import type { Extractor } from '../engine/fact-store.js';
import { findIndexBlock } from '../engine/index-block.js';
import { splitFrontMatter } from '../facts/front-matter/split.js';
import { createHash } from '../util/hash.js';

/** What a repair or a review stamp may rewrite while the doc goes on saying the same. */
const UPKEEP = [
  /\]\([^()\s]{0,500}/g,
  /^ {0,3}\[[^\]\n]{1,200}\]: {1,4}\S+/gm,
  // The targets of reStructuredText, and of AsciiDoc, and the fields of both that hold a date.
  /<[^<>\s]{1,500}>(?=`)|(?<=:(doc|ref):`)[^`\s]{1,500}|(?<=(include|image|figure):: ?)[^\s[]+/g,
  /\b(xref|link|image):[^\s[]{1,500}|<<[^\s,>]{1,500}|^:[\w -]{1,40}: \d{4}-\d\d-\d\d\S*$/gm,
  /\b(href|src)="[^"\n]{0,500}"/g,
  /`[\w.@-]{0,100}\/[\w.@/-]{0,300}`/g,
  /<!--\*[^*]{0,500}\*-->/g,
];

/** A hash of what a doc says, leaving aside front matter, a generated index, spacing and where links point. */
export const WORDING: Extractor<string> = {
  name: 'wording',
  extract(text) {
    const index = findIndexBlock(text) ?? { start: text.length, end: text.length };
    const body = text.slice(splitFrontMatter(text)?.end ?? 0, index.start) + text.slice(index.end);
    const words = UPKEEP.reduce((rest, pattern) => rest.replace(pattern, ''), body).replace(/\s+/g, '');
    return createHash('sha1').update(words).digest('base64');
  },
};
