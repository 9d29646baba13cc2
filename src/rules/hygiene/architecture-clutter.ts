import { type Doc, isInSection, sectionUnder } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { pathIn } from '../../facts/path-shape.js';
import { isInProse } from '../../facts/prose.js';
import { groupBy } from '../../util/collections.js';
import { matchPatterns } from '../../util/glob.js';

const SECTIONS: readonly (readonly [RegExp, string])[] = [
  [
    /^(change ?log|(change|revision|version|document) history|history$|(recent|latest) (changes|updates)|what's (new|changed)|release notes)/i,
    'is a changelog, which git already keeps',
  ],
  [
    /^(future$|future (work|plans?|improvements|enhancements|directions?|considerations)|roadmap|next steps|planned\b|upcoming\b|to-?dos?$|backlog)/i,
    'is about plans, and not about how things are',
  ],
];
const DATE =
  /\b(?:(?:19|20)\d\d-[01]\d(?:-[0-3]\d)?|(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\.? (?:\d\d?,? )?(?:19|20)\d\d|Q[1-4][ /-]20\d\d|20\d\d[ /-]?Q[1-4])\b/;
const TELLS_A_STORY =
  /\b(we|was|were|as of|since|until|added|removed|replaced|moved|migrated|switched|introduced|changed|rewrote|decided|fixed|dropped|renamed)\b/i;
const LISTED_FILE = /^(?:[-*+|]|\d+\.|[│├└─\s]*[├└]─+) +[*`[]{0,4}([^\s`*\]|:]+\.[a-z]\w{0,5})\b/;
const MAX_LISTED_FILES = 15;

export const architectureClutter: Rule = {
  id: 'architecture-clutter',
  severity: 'notice',
  description: 'An architecture doc holds dated narrative, a changelog, plans or a long list of files.',
  advice: 'Say how things are and why. Leave history to git, plans to issues, and the list of files to the tree.',
  example: 'A "Recent changes" section in `ARCHITECTURE.md`.',
  whenToDisable: 'When an architecture doc is meant to tell its history too.',
  runsIn: 'audit',
  async check({ project, docs }) {
    const isArchitecture = matchPatterns(project.config.architecture ?? [], isNamedArchitecture);
    const problems = docs
      .filter(({ path, standing }) => standing === 'living' && isArchitecture(path))
      .map(async (doc) => clutterIn(doc, (await project.snapshot.text(doc.path)) ?? ''));
    return (await Promise.all(problems)).flat();
  },
};

export function isNamedArchitecture(path: string): boolean {
  return /(^|\/)arch(itecture)?\.\w+$/i.test(path);
}

function clutterIn(doc: Doc, text: string): Problem[] {
  const { path, facts } = doc;
  const sections = facts.headings.flatMap((heading) => {
    const why = SECTIONS.find(([pattern]) => pattern.test(heading.text.replace(/^[^\p{L}]+/u, '')))?.[1];
    return why === undefined ? [] : [{ ...sectionUnder(doc, heading), target: heading.text, why }];
  });
  const lines = text
    .split('\n')
    .map((source, at) => ({ line: at + 1, source: source.slice(0, 1000) }))
    .filter(({ line }) => !sections.some((section) => isInSection(section, line)));
  const dated = lines.flatMap(({ line, source }): Problem[] => {
    const date = DATE.exec(source);
    const isStory = date && (TELLS_A_STORY.test(source) || /^(#+|[-*]) \W{0,3}$/.test(source.slice(0, date.index)));
    if (!isStory || /last (updated|reviewed|validated)|\S\/$/i.test(source.slice(0, date.index))) return [];
    const place = { line, column: date.index + 1 };
    const message = `This line tells what happened in ${quote(date[0])}, and not how things are.`;
    return isInProse(facts, place) ? [{ ...place, path, target: date[0], message }] : [];
  });
  const listed = lines.filter(({ source }) => pathIn(LISTED_FILE.exec(source.trimStart())?.[1] ?? '') !== undefined);
  const lists = [...groupBy(listed, ({ line }) => facts.headings.findLast((heading) => heading.line < line))]
    .filter(([, items]) => items.length > MAX_LISTED_FILES)
    .map(([heading, items]): Problem => {
      const message = `This section lists ${items.length} files one by one, so each new or moved file makes it wrong.`;
      return {
        path,
        line: items[0]?.line ?? 1,
        column: 1,
        target: heading?.text ?? path,
        key: `files:${heading?.text}`,
        message,
      };
    });
  const misplaced = sections.map(({ startLine, target, why }): Problem => {
    return { path, line: startLine, column: 1, target, message: `The section ${quote(target)} ${why}.` };
  });
  return [...misplaced, ...dated, ...lists];
}
