import { distance } from 'fastest-levenshtein';
import type { Project } from '../../engine/project.js';
import { lettersOf } from '../../sites/anchors.js';
import { GITHUB } from '../../sites/github.js';
import type { Refutation, Target } from '../../sites/site.js';
import { groupBy } from '../../util/collections.js';
import { extensionOf, folderOf, nameOf, relativePath, withoutExtension } from '../../util/paths.js';
import { closestWord } from '../../util/similar.js';
import type { LinkUse } from './link-use.js';

/** Every folder may have these, so the name alone says nothing. */
const COMMON_NAME = /^(readme|_?index|owners|license|changelog|contributing)(\.|$)/i;

/** What a broken link may have meant, by likeness alone. The likeliest come first. */
export function guessTargets(project: Project, use: LinkUse): Target[] {
  return use.refutation.missing === 'anchor' ? guessAnchors(project, use) : guessFiles(project, use.refutation);
}

function guessAnchors(
  project: Project,
  { path: holder, link, refutation: { path, fragment = '' } }: LinkUse,
): Target[] {
  const page = project.doc(path);
  const isOnGithub = project.doc(holder)?.site === GITHUB || /^https?:/.test(link.url);
  const anchors = (page && project.sites.get(isOnGithub ? GITHUB : page.site)?.anchors(page)) ?? [];
  const ids = anchors.map(({ id, heading }) => (link.form === 'wiki' ? (heading?.text ?? id) : id));
  const letters = lettersOf(fragment);
  const isLike = (id: string): boolean => {
    const [shorter = '', longer = ''] = [letters, lettersOf(id)].sort((left, right) => left.length - right.length);
    return shorter.length >= 4 && shorter.length * 2 >= longer.length && longer.includes(shorter);
  };
  const titled = anchors.find(({ id, heading }) =>
    [id, heading?.text.replace(/\{[^{}]*\}$/, '') ?? ''].some((text) => lettersOf(text) === letters),
  );
  const prefixed = ids.filter((id) => id.endsWith(`-${fragment}`));
  const id =
    (titled && ids[anchors.indexOf(titled)]) ??
    closest(fragment, ids) ??
    onlyOne(ids.filter(isLike)) ??
    onlyOne(prefixed);
  return id === undefined ? [] : [{ path, fragment: id }];
}

function onlyOne(ids: readonly string[]): string | undefined {
  return new Set(ids).size === 1 ? ids[0] : undefined;
}

function guessFiles(project: Project, { path, alternatives = [] }: Refutation): Target[] {
  const { tree } = project;
  if (tree.has(path)) return [{ path }];
  const byStem = project.derive(filesByStem);
  const stem = stemOf(path);
  const namesakes = (byStem.get(stem) ?? []).filter(
    (one) =>
      extensionOf(one) === extensionOf(path) ||
      folderOf(one) === folderOf(path) ||
      (/^(\.html|\.mdx?|)$/.test(extensionOf(path)) && /^\.mdx?$/.test(extensionOf(one))),
  );
  const tail = `/${nameOf(folderOf(path))}/${nameOf(path)}`;
  const telling = COMMON_NAME.test(nameOf(path))
    ? namesakes.filter((one) => `/${one}`.endsWith(tail) || folderOf(one) === folderOf(path))
    : namesakes;
  const farness = (one: string): number =>
    relativePath(folderOf(path), one).split('/').length - (`/${one}`.endsWith(tail) ? 100 : 0);
  const [nearest, next] = telling.toSorted((left, right) => farness(left) - farness(right));
  const isClear = nearest !== undefined && (next === undefined || farness(nearest) < farness(next));
  const siblings = tree
    .filesIn(folderOf(path))
    .map((entry) => entry.path)
    .filter((one) => extensionOf(one) === extensionOf(path));
  const similar = closest(stem, siblings.map(stemOf));
  const guesses = [
    ...alternatives.filter((one) => tree.has(one)),
    isClear ? nearest : undefined,
    siblings.find((one) => stemOf(one) === similar),
  ];
  return guesses.flatMap((one) => (one === undefined ? [] : [{ path: one }]));
}

/** A slip of the hand changes few letters. Another number is another version, date or step, and no slip. */
function closest(word: string, candidates: readonly string[]): string | undefined {
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  const found = closestWord(
    word,
    candidates.filter((candidate) => digitsOf(candidate) === digitsOf(word)),
  );
  if (found === undefined) return undefined;
  const [typed, meant] = [word.toLowerCase(), found.toLowerCase()];
  const isJumbled = [...typed].sort().join('') === [...meant].sort().join('');
  const slips = word.length < 6 && !isJumbled ? 1 : word.length < 12 ? 2 : 3;
  return distance(typed, meant) <= slips ? found : undefined;
}

function filesByStem({ tree }: Project): Map<string, string[]> {
  return groupBy([...tree.entries.map(({ path }) => path), ...tree.folders], stemOf);
}

function stemOf(path: string): string {
  return withoutExtension(nameOf(path)).toLowerCase();
}
