import type { Definition } from '../../code/definition.js';
import { type Comparison, definesThat } from '../../code/revisions.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import { allowsMajor } from '../../facts/claims/dependencies.js';
import { readDocCommands } from '../../facts/claims/doc-commands.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { docsToJudge } from '../../history/latest-change.js';
import { isDefined } from '../../util/collections.js';
import { ancestorsOf, folderOf } from '../../util/paths.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { keyOf } from '../claims/versions/manifests.js';
import { type Contradiction, statementsIn } from './contradiction.js';
import { changedManifests, manifestKeys, textOf } from './packages.js';

/** What a package demands of whoever uses it. Its other dependencies it brings itself. */
interface Need {
  readonly name: string;
  readonly range: string;
  readonly line: number;
}

interface Claim {
  readonly doc: Doc;
  readonly excerpt: Excerpt;
  readonly name: string;
  /** Whether a range takes the version that the doc gives. */
  isMetBy(range: string): boolean;
}

const RUNTIME_KEYS = new Map([
  ['project requires-python', 'python'],
  ['tool.poetry.dependencies python', 'python'],
  ['package rust-version', 'rust'],
  ['workspace.package rust-version', 'rust'],
  ['require php', 'php'],
  [' go', 'go'],
]);
const DEMANDS = /requir|need|prerequi|minimum|at least|support|install|must|stack|depend|start|set ?up/i;
const INSTALLS = /^((npm|pnpm|yarn|bun) (install|i|add)|corepack|prepare|use|(nvm|fnm) (install|use)) /;

/** Minimum versions and pinned installs that a manifest accepted, and accepts no longer. */
export async function raisedFloors(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const raised = (await changedManifests(context)).flatMap((file) =>
    needsIn(file.now).flatMap((now) => {
      const old = needsIn(file.old).find(({ name }) => name === now.name);
      return old && old.range !== now.range ? [{ old, now, file }] : [];
    }),
  );
  if (raised.length === 0) return [];
  const keys = await project.derive(manifestKeys);
  const names = new Set(raised.map(({ now }) => keyOf(now.name)));
  const claims = [...(await minimumsOf(context, names)), ...docsToJudge(context, () => true).flatMap(pinsIn)];
  return claims.flatMap((claim) => {
    const isNamed = ({ name }: Need): boolean => keyOf(name) === keyOf(claim.name);
    const own = raised.filter(({ old, now }) => isNamed(now) && claim.isMetBy(old.range) && !claim.isMetBy(now.range));
    if (own.length === 0) return [];
    // The nearest manifest above the doc that has this need speaks for it. With none, all must agree.
    const peers = keys.filter((key) => needsIn([key]).some(isNamed));
    const home = ancestorsOf(claim.doc.path).find((folder) => peers.some(({ path }) => folderOf(path) === folder));
    if (home === undefined && needsIn(peers).some(({ range }) => claim.isMetBy(range))) return [];
    return own
      .filter(({ file }) => home === undefined || folderOf(file.before.path) === home)
      .map(({ old, now, file }) => toContradiction(project, claim, old, now, file));
  });
}

function needsIn(keys: readonly Definition[]): Need[] {
  return keys.flatMap((key) => {
    const { name, owner = '', line } = key;
    const runtime = RUNTIME_KEYS.get(`${owner} ${name}`);
    if (runtime || owner === 'engines' || owner === 'peerDependencies')
      return [{ name: runtime ?? name, range: textOf(key), line }];
    const [, tool, range] = (name === 'packageManager' && /^(\w+)@([\d.]+)/.exec(textOf(key))) || [];
    if (!tool || !range) return [];
    // A pin is what the maintainers run. Where `engines` speaks too, that is what users need.
    const isDemanded = keys.some((other) => other.owner === 'engines' && other.name === tool);
    return isDemanded ? [] : [{ name: tool, range: range.split('.')[0] ?? '', line }];
  });
}

async function minimumsOf(context: RuleContext, names: ReadonlySet<string>): Promise<Claim[]> {
  const stated = (await statementsIn(context, 'minimums')).filter(({ name }) => names.has(keyOf(name)));
  const claims = stated.map(async ({ doc, name, version, ...excerpt }) => {
    const { line, lead, headings } = await surroundingsOf(context.project, doc, excerpt);
    const isMetBy = (range: string): boolean =>
      range.split('||').some((option) => isAtMost(/\d[\d.]*/.exec(option)?.[0] ?? '0', version));
    return DEMANDS.test(`${line} ${lead} ${headings.at(-1)}`) ? { doc, excerpt, name, isMetBy } : undefined;
  });
  return (await Promise.all(claims)).filter(isDefined);
}

/** Only as many parts count as the doc gives: "20 or later" is no fault against 20.19. */
function isAtMost(floor: string, stated: string): boolean {
  const parts = floor.split('.').map(Number);
  return (
    (stated
      .split('.')
      .map((part, index) => Number(part) - (parts[index] ?? 0))
      .find((step) => step !== 0) ?? 0) >= 0
  );
}

function pinsIn(doc: Doc): Claim[] {
  if (!doc.facts.codeBlocks.some(({ text }) => /@[\^~]?\d|[nf][vn]m /.test(text))) return [];
  return readDocCommands(doc.facts).flatMap(({ words, excerpt }) => {
    const line = words.map(({ text }) => text).join(' ');
    return (INSTALLS.test(line) ? words : []).flatMap((word) => {
      const [, name, major] =
        /^(.+)@[\^~v]?(\d+)[\d.x]*$/.exec(/^[nf][vn]m /.test(line) ? `node@${word.text}` : word.text) ?? [];
      return name
        ? [
            {
              doc,
              excerpt: word.text.includes('@') ? excerpt(word) : excerpt(words[0] ?? word, word),
              name,
              isMetBy: (range: string) => allowsMajor(range, Number(major)),
            },
          ]
        : [];
    });
  });
}

function toContradiction(project: Project, claim: Claim, old: Need, now: Need, file: Comparison): Contradiction {
  const path = file.after?.path ?? '';
  return {
    doc: claim.doc,
    excerpt: claim.excerpt,
    key: `floor ${now.name}`,
    revision: file,
    holds: definesThat(project, (outline) =>
      needsIn(outline).some(({ name, range }) => name === now.name && claim.isMetBy(range)),
    ),
    place: { path, line: now.line },
    message: (when) =>
      `The doc says ${quote(claim.excerpt.text.replace(/[*`]|\]\(\S*\)/g, ''))}, but ${quote(now.name)} in ${quote(path)} went from ${quote(old.range)} to ${quote(now.range)}${when}.`,
  };
}
