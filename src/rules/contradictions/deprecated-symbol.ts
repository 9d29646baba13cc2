import type { Definition } from '../../code/definition.js';
import { findDefinitions } from '../../code/find-definitions.js';
import { compareWhere, definesThat, revisionsOf } from '../../code/revisions.js';
import { isOwnSource, isSource, isTest } from '../../code/source-files.js';
import { sectionAt } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Rule, RuleContext } from '../../engine/rule.js';
import { isForContributors } from '../../standing/audience.js';
import { groupBy } from '../../util/collections.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { findMentions, type Mention } from '../claims/symbols/mentions.js';
import { type Contradiction, proved } from './contradiction.js';

const MARK =
  /@(\w+\.)?deprecated|deprecated["']?[:.(\]]|#\[deprecated|\[(System\.)?Obsolete|Deprecation(Warning|Message)/i;
const KNOWS = /deprecat|obsolete|legacy|~~[^~]+~~|\balias|instead|backwards?[ -]compat/i;
/** A notice of deprecation may stand this many lines from the name. */
const REACH = 6;
const OPENING_LINES = 12;
/** While more of the project's own files use a thing, its docs are right to speak of it. */
const MAX_USERS = 10;

const check = proved(deprecatedNames);

export const deprecatedSymbol: Rule = {
  id: 'deprecated-symbol',
  severity: 'warning',
  description: 'A doc teaches a function, key or flag that the code has since marked as deprecated.',
  advice: 'Teach what takes its place, or say that it is deprecated.',
  example: '`carrier_name` in an example, after its field gained `// Deprecated: use Carriers.`',
  whenToDisable: 'When the docs must cover older releases too.',
  runsIn: 'change',
  check,
  checkChange: check,
};

async function deprecatedNames(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const revisions = (await revisionsOf(context)).filter(({ before }) => isOwnSource(project, before));
  const files = await compareWhere(project, revisions, ({ deprecations }) =>
    deprecations.filter((line) => MARK.test(line)),
  );
  const fresh = files.flatMap((file) =>
    file.now
      .filter(({ name, deprecation }) => deprecation !== undefined && isCurrent(file.old, name))
      .map((now) => ({ now, file })),
  );
  const byName = groupBy(fresh, ({ now }) => now.name);
  const mentions = byName.size > 0 ? await findMentions(context, (name) => byName.has(name)) : [];
  if (mentions.length === 0) return [];
  const namesakes = await findDefinitions(
    project,
    mentions.map(({ name }) => name),
  );
  const judged = [...groupBy(mentions, ({ doc, name }) => `${doc.path}\0${name}`).values()].map(
    async (same): Promise<Contradiction[]> => {
      const [first] = same.sort((left, right) => left.excerpt.line - right.excerpt.line);
      const { now, file } = (first && byName.get(first.name)?.[0]) ?? {};
      if (!first || !now || !file?.after || (await isAcknowledged(context, same))) return [];
      const rivals =
        namesakes
          .get(now.name)
          ?.definitions.filter(
            (one) => one.kind === now.kind && !one.isLocal && isSource(one.path) && !isTest(one.path),
          ) ?? [];
      if (now.kind !== 'flag' && rivals.some(({ deprecation }) => deprecation === undefined)) return [];
      const users = namesakes.get(now.name)?.holders.filter((one) => isSource(one) && !isTest(one)) ?? [];
      if (users.length > MAX_USERS) return [];
      const { path } = file.after;
      return [
        {
          doc: first.doc,
          excerpt: first.excerpt,
          key: now.name,
          revision: file,
          holds: definesThat(project, (outline) => isCurrent(outline, now.name)),
          // Those who work on the code must know of all that it still has.
          isWeak: first.form !== 'shown' && isForContributors(first.doc),
          place: { path, line: now.line },
          message: (when) =>
            `${quote(now.name)} was marked as deprecated in ${quote(path)}${when}: ${quote(now.deprecation ?? '')}`,
        },
      ];
    },
  );
  return (await Promise.all(judged)).flat();
}

function isCurrent(outline: readonly Definition[], name: string): boolean {
  const named = outline.filter((one) => one.name === name);
  return named.length > 0 && named.every(({ deprecation }) => deprecation === undefined);
}

async function isAcknowledged({ project }: RuleContext, mentions: readonly Mention[]): Promise<boolean> {
  const lines = ((await project.snapshot.text(mentions[0]?.doc.path ?? '')) ?? '').split('\n');
  // A page about the deprecated thing says so once, in its title or a banner.
  if (/deprecat|obsolete/i.test(lines.slice(0, OPENING_LINES).join('\n'))) return true;
  const said = mentions.map(async ({ doc, excerpt }) => {
    const { lead, headings } = await surroundingsOf(project, doc, excerpt);
    const { startLine } = sectionAt(doc, excerpt.line);
    const near = lines.slice(Math.max(excerpt.line - REACH, 0), excerpt.line + REACH);
    const opening = lines.slice(startLine - 1, Math.min(startLine + REACH, excerpt.line));
    return KNOWS.test([lead, ...headings, ...opening, ...near].join('\n'));
  });
  return (await Promise.all(said)).includes(true);
}
