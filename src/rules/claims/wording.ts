import type { Surroundings } from './surroundings.js';

// The last resort, and English only. A line that was written after a loss needs few of these: `verdictOn` asks history.
// `§` stands for inline code.

const pattern = (...options: string[]): RegExp => new RegExp(options.join('|'), 'i');

const GONE = '(removed|deleted|dropped|retired|renamed|moved|replaced|superseded|merged(?= into)|gone)';
const ONCE = '\\b(no longer|formerly|previously|used to (be|live))\\b';
/** More of the same list, as in "removed §, § and §". */
const MORE = '([\\s,*:]|§|and |or ){0,30}';

const ABSENT_BEFORE = pattern(
  `\\b(${GONE}|replaces|former|instead of|was|no|(not|n't) have an? \\w+|deprecated|previous|delete|remove|creat(e|es|ing)|generates?)(:? (the|an?|old|new|from|file|folder|named|called)){0,4}${MORE}$`,
  '\\b((add|write|create) an?( \\w+){0,3}(?<! to| in| with)|(saved?|writes?|written)( \\w+){0,2} (to|as)) $',
  `${ONCE}|\\b(was|were|been|we) ${GONE}\\b(?! (to|by|with|into)( the)? $)|~~$`,
  '\\b((earlier|older) than|prior to|before|until) (version |release |v)\\d|\\b(older|earlier) (releases|versions)\\b',
  '^[\\s|*+[-]{1,10}20\\d\\d-\\d\\d-\\d\\d\\b',
);
const ABSENT_AFTER = pattern(
  `\\b(was|were|been|has|have) \\W{0,2}${GONE}\\b|^${MORE}\\)?( \\w+)?[\\s|(—*-]{0,8}((is|are) )?(now )?${GONE}\\b`,
  "\\b(no longer|any ?more|(does not|doesn't) exist|if (it exists|present))\\b",
  `^${MORE}(is|are) now\\b`,
);
/** In a heading, a table's head, or the line that leads into a list. */
const ABSENT_ABOVE = pattern(
  `^\\W{0,6}(${GONE}|changelog|breaking changes?|(proposed|planned) \\w+$)|\\b(was|were|files?) ${GONE}\\b|${ONCE}`,
  '(^[\\s#*/]*|\\| ?)(old|before)( \\w+)?[*: ]*($|\\|)|\\b(migrat|upgrad)(e|ing) from\\b',
);
const PAST = pattern(
  '\\b(was|were|had|did|old(er)?|legacy|former|original(ly)?|earlier|previous|once|until|deprecated|obsolete|lived)\\b',
  `\\b${GONE}\\b|\\b(renam|remov|delet|replac|migrat)\\w*|→|->|❌`,
);
const EXAMPLE =
  /\b(e\.g|for instance|such as|suppose|imagine|(?<!would |'d )like)\b(?![^(]*\))|\bexamples?\b(?!( \w+){0,4} (in|under|at) $)/i;
/** "Your §" and "in your project", but not "set your token in §". */
const READERS_OWN =
  /\byour( (?!in |to |with |at )[\w.-]+){0,2} ($|§|(own|project|app\w*|repo\w*|codebase|\w*site|config\w*)\b)/i;
const POINTER = /\b(see|look at|refer to|follow)\b[^,;(]{0,40}$|§ (for|as|is) an? example\b/i;
const GITHUB_URL = /github\.com\/[\w.-]+\/([\w.-]*\w)/g;
/** Where the doc's own address is unknown, only a link that says where the thing is can be taken for another's. */
const IN_GITHUB_URL = /\b(?:in|from|of) (?:\[[^\]]*\]\(|<)?https:\/\/github\.com\/[\w.-]+\/([\w.-]*\w)\/?(?![\w/.-])/g;
const NAMED_REPOSITORY =
  /\b(?:in|from|of|to) (?:(?:the|our|an?) ([\w./§*[\]-]+)(?:\([^)\s]*\))? repo|another repo|the upstream)/gi;
const THIS_ONE = /^(this|same|current|root|main|git|local|cloned|whole|entire)$/i;

/** Whether the text itself says that the thing is gone, is yet to be made, or may be absent. */
export function saysItIsAbsent({ before, after, lead, headings }: Surroundings): boolean {
  const above = [...lead.split('\n'), ...headings];
  return ABSENT_BEFORE.test(before) || ABSENT_AFTER.test(after) || above.some((line) => ABSENT_ABOVE.test(line));
}

/** Enough to explain a mention that was written after the thing had gone. */
export function speaksOfThePast({ before, after, lead, headings }: Surroundings): boolean {
  return PAST.test(`${lead}\n${before} ${after}\n${headings.at(-1) ?? ''}`) || /^\** \w{2,}ed (an?|the|§)/.test(after);
}

/** Whether it is an example, or belongs to the reader. */
export function speaksOfAnExample({ before, lead, column, line }: Surroundings): boolean {
  // A command under "For example:" must still run, but a tree under it is anyone's.
  if (/[├└]─/.test(line) && EXAMPLE.test(lead)) return true;
  if (EXAMPLE.test(before) || READERS_OWN.test(before)) return !POINTER.test(before);
  return READERS_OWN.test(lead) || EXAMPLE.test(column);
}

export function speaksOfAnotherRepository({ line, before, after, lead, origin }: Surroundings): boolean {
  // An item of a list that starts with a link is about what it links to.
  const subject = /^\s*[-*+|] \W{0,4}\[[^\]]*\]\([^)]*\)/.exec(line)?.[0] ?? '';
  const text = `${subject}\n${lead}\n${before} ${after}`;
  return [...text.matchAll(origin ? GITHUB_URL : IN_GITHUB_URL), ...text.matchAll(NAMED_REPOSITORY)].some(
    ([, name = '']) => !THIS_ONE.test(name) && !(origin && name.toLowerCase().includes(origin.name.toLowerCase())),
  );
}
