import type { Surroundings } from './surroundings.js';

const pattern = (...options: string[]): RegExp => new RegExp(options.join('|'), 'i');

const GONE =
  '(removed|deleted|dropped|retired|renamed|moved|replaced|superseded|merged|folded|split|migrated|eliminated|gone)';
/** More of the same list, as in "removed §, § and §". */
const MORE = '([\\s,*]|§|and |or ){0,30}';
/** Before a noun these describe a thing, as in "Merged config loader". */
const NO_ADJECTIVE = '(?!(merged|folded|split) (?!(in|into|to|with|from|out|up|across|between|and)\\b)[a-z])';
const GONE_BEFORE = pattern(
  `\\b(${GONE}|replaces|supersedes|replacing|former|instead of|in place of)[*:]{0,3}( (the|an?|its|our|old|legacy|unused|dead|from|\\w{0,20}(file|script|folder|directory|module|function|flag|option)s?)){0,4}${MORE}$`,
  `\\b(was( in| at)?|no)[*:]{0,3}${MORE}$`,
  '\\b(no longer|formerly|used to (be|live|have|exist)|previously|lived (in|at|under))\\b',
  `\\b(was|were|been|we) (\\w+ )?${GONE}\\b`,
  `^[\\s|*>-]{0,10}(❌|${GONE}\\b|(old|before|was|rejected)[*]{0,2}:)`,
  '~~$|[,(] ?not $',
);
/** What follows these words is the successor, which must exist. */
const SUCCESSOR_BEFORE = new RegExp(`\\b(${GONE} (to|by|with|into)|now( \\w+){0,2})( the)? $`, 'i');
const GONE_AFTER = pattern(
  `\\b(was|were|been|got|is now|are now|has|have) (\\w+ )?${GONE}\\b`,
  `^${MORE}\\) (is|are) ${GONE}\\b`,
  `^${MORE}( \\w+)?[\\s|(:—–*-]{0,8}((is|are|now) )?${NO_ADJECTIVE}${GONE}\\b`,
  `\\(${GONE}\\b`,
  `\\|[\\s*]{0,5}${NO_ADJECTIVE}${GONE}\\b`,
  "\\b(no longer|used to be|any ?more|(does not|doesn't|do not|don't) exist)\\b",
  `^${MORE}( \\w+)? ?(is|are) now\\b`,
  `^${MORE}(became|used to|~~)`,
);
const GONE_LEAD = pattern(
  `\\b(was|were|been|we|files?) (\\w+ )?${GONE}\\b`,
  `^[\\s#*|/]{0,10}(❌|(${GONE}|old|before(?! (you|we|an?|each|every|\\w+ing)\\b)|previously|formerly|legacy)\\b[^.]{0,30}$)`,
  '\\| ?\\*{0,2}(old|before|previous|former|legacy|removed)( \\w+)?\\*{0,2} {0,80}\\|',
  '\\b(no longer|formerly|used to be|previously)\\b',
);
/** A row or an item of a log. */
const DATED_ENTRY = /^[\s|*+[-]{1,10}20\d\d-\d\d-\d\d\b/;
const GONE_HEADING = pattern(
  `^\\W{0,6}(${GONE}|deprecated|history(?! (?!of|and)\\w)|changelog|breaking changes?|what changed)\\b`,
  '\\b(no longer|any ?more)\\b',
  `\\b(files?|apis?|features?|options?|scripts?|was|were) ${GONE}\\b`,
  '\\b(migrat(e|ing|ion)|upgrad(e|ing)) (from|to|guide)\\b|^(v\\S+ )?migration$',
);
const WISHED_HEADING =
  /\b(ideal|target|proposed|planned|recommended|suggested|future) (\w+ )?(structure|architecture|layout)\b/i;
const PAST = pattern(
  '\\b(was|were|had|did|old(er)?|legacy|former|original(ly)?|earlier|previous|once|until|deprecated|obsolete|lived)\\b',
  `\\b${GONE}\\b|\\b(renam|remov|delet|replac|migrat)\\w*|→|->`,
);
const MADE_BEFORE = pattern(
  `\\b(creat(e|es|ing)|generat(e|es|ing)|produces?|emits?|touch|(saved?|writes?|written|outputs?)( \\w+){0,2} (to|as|into))( (a|an|the|new|own|your|empty|file|folder|directory|called|named|at))*:?${MORE}$`,
  // "Add a route to §" needs it to be there.
  '\\b(add|make|write|create) (a|an)( \\w+){0,3}(?<! (to|with|using|via|from|by)|add an?( \\w+){1,2} in) $',
  '\\bcreate( \\w+){1,4} (at|called|named) $',
);
const OPTIONAL_AFTER = /^[^.|]{0,30}\b(if (it|one) exists|if (present|any)|when present)\b/i;
/** A name that did something, as in "§ derived the list". Not a name that is "§ stored in" somewhere. */
const PAST_VERB =
  /§\*{0,2}( \w+ly| already| then)? (?!shared|typed|unified|advanced|\w+eed\b|embed\b)(\w{2,}ed|took|ran|held|kept|wrote|made|went|gave|built|sent|did|had)\b(?! (by|in|for|with|to|on|at|from|as|under|above|below|here|via)\b|[.,;:)]|\s*(\||$))/;
const OLDER_RELEASE =
  /\b((earlier|older) than|prior to|before|until|up to) (version |release |v)\d|\b(older|earlier|previous) (releases|versions)\b/i;
const EXAMPLE = pattern(
  '\\b(e\\.g|for instance|such as|suppose|imagine)\\b',
  "(?<!would |'d |you )\\blike\\b",
  // "The examples are in §" says where this repository keeps them.
  // So does "see § for an example".
  '(?<!§\\S{0,80} (for|as|is) an? (\\w+ )?)\\bexamples?\\b(?!( \\w+){0,4} (in|under|at) $)',
);
/** "Your §" and "in your project", but not "set your token in §" or "test your changes". */
const READERS_OWN = pattern(
  '\\byour( (?!(in|to|with|at|as|via|using|under|into|run)\\b)[\\w.§-]+){0,2} $',
  '\\byour( [\\w.§-]+){0,2} (§|(own|project|app|application|repo|repository|codebase|\\w*site|package|plugin|library|workspace|config\\w*)s?\\b)',
  '\\byour §',
);
const POINTER = /\b(see|look at|refer to|found in|modell?ed on|follow)\b[^,;(]{0,40}$/i;
const GITHUB_URL = /github\.com\/[\w.-]+\/([\w.-]*\w)/g;
/** Where the doc's own address is unknown, only a link that says where the thing is can be taken for another's. */
const IN_GITHUB_URL = /\b(?:in|from|of) (?:\[[^\]]*\]\(|<)?https:\/\/github\.com\/[\w.-]+\/([\w.-]*\w)\/?(?![\w/.-])/g;
const NAMED_REPOSITORY = /\b(?:in|from|of|to) (?:the|our|a|an) ([\w./§*[\]-]+)(?:\([^)\s]*\))? (?:repo|repository)\b/gi;
const ELSEWHERE = /\b(in|from|of) (another|the upstream) (repo|repository|project)\b/i;
const THIS_ONE = /^(this|same|current|root|main|git|local|cloned|whole|entire)$/i;

/** Whether the text itself says that the thing is gone, is yet to be made, or may be absent. */
export function saysItIsAbsent({ before, after, lead, headings }: Surroundings): boolean {
  return (
    (GONE_BEFORE.test(before) && !SUCCESSOR_BEFORE.test(before)) ||
    GONE_AFTER.test(after) ||
    DATED_ENTRY.test(before) ||
    OLDER_RELEASE.test(before) ||
    PAST_VERB.test(`${before}§${after.replace(/^(,? (and )?§)*/, '').split('§')[0]}`) ||
    lead.split('\n').some((line) => GONE_LEAD.test(line)) ||
    headings.some((heading) => GONE_HEADING.test(heading) || WISHED_HEADING.test(heading)) ||
    MADE_BEFORE.test(before) ||
    OPTIONAL_AFTER.test(after)
  );
}

/** Enough to explain a mention that was written after the thing had gone. */
export function speaksOfThePast({ before, after, lead, headings }: Surroundings): boolean {
  return PAST.test(`${lead}\n${before} ${after}\n${headings.at(-1) ?? ''}`);
}

/** Whether it is an example, or belongs to the reader. */
export function speaksOfAnExample({ before, lead, column }: Surroundings): boolean {
  if (EXAMPLE.test(column)) return true;
  return EXAMPLE.test(before) || READERS_OWN.test(before) ? !POINTER.test(before) : READERS_OWN.test(lead);
}

export function speaksOfAnotherRepository({ line, before, after, lead, origin }: Surroundings): boolean {
  // An item of a list that starts with a link is about what it links to.
  const subject = /^\s*[-*+|] \W{0,4}\[[^\]]*\]\([^)]*\)/.exec(line)?.[0] ?? '';
  const text = `${subject}\n${lead}\n${before} ${after}`;
  if (ELSEWHERE.test(text)) return true;
  const linked = text.matchAll(origin ? GITHUB_URL : IN_GITHUB_URL);
  return [...linked, ...text.matchAll(NAMED_REPOSITORY)].some(
    ([, name = '']) => !THIS_ONE.test(name) && !(origin && name.toLowerCase().includes(origin.name.toLowerCase())),
  );
}
