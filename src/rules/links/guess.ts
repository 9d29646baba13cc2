import { distance } from 'fastest-levenshtein';
import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { lettersOf } from '../../sites/anchors.js';
import { GITHUB } from '../../sites/github.js';
import { readOwnUrl } from '../../sites/github-urls.js';
import type { Refutation, Target } from '../../sites/site.js';
import { groupBy, once } from '../../util/collections.js';
import { extensionOf, folderOf, nameOf, relativePath, withoutExtension } from '../../util/paths.js';
import { closestWord } from '../../util/similar.js';
import type { LinkUse } from './link-use.js';
import { memoize } from './memoize.js';
import { neighboursAmong } from './neighbours.js';

/** Every folder may have these, so the name alone says nothing. */
const COMMON_NAME = /^(readme|_?index|owners|license|changelog|contributing)(\.|$)/i;

/** Of a name that more files have, only those in a folder of the same name are likely. */
const MAX_NAMESAKES = 200;

/** What a broken link may have meant, by likeness alone. The likeliest come first. */
export function guessTargets(project: Project, use: LinkUse): Target[] {
  return use.refutation.missing === 'anchor' ? guessAnchors(project, use) : guessFiles(project, use.refutation);
}

function guessAnchors(
  project: Project,
  { path: holder, link, refutation: { path, fragment = '' } }: LinkUse,
): Target[] {
  const page = project.doc(path);
  if (!page) return [];
  const isOnGithub = /^https?:/.test(link.url)
    ? readOwnUrl(link.url, project.snapshot.origin)
    : project.doc(holder)?.site === GITHUB;
  const way = link.form === 'wiki' ? 'wiki' : isOnGithub ? 'github' : 'site';
  const { byLetters, near } = project.derive(anchorsByPage)(page)(way);
  const letters = lettersOf(fragment);
  const isLike = (id: string): boolean => {
    const [shorter = '', longer = ''] = [letters, lettersOf(id)].sort((left, right) => left.length - right.length);
    return shorter.length >= 4 && shorter.length * 2 >= longer.length && longer.includes(shorter);
  };
  const ids = near(fragment);
  const id =
    byLetters.get(letters) ??
    closest(fragment, ids) ??
    onlyOne(ids.filter(isLike)) ??
    onlyOne(ids.filter((one) => one.endsWith(`-${fragment}`)));
  return id === undefined ? [] : [{ path, fragment: id }];
}

/** Where and how a link names a page's anchors. */
type Way = 'wiki' | 'github' | 'site';

interface AnchorIndex {
  /** The first id with these letters, in itself or in its heading. */
  readonly byLetters: ReadonlyMap<string, string>;
  near(fragment: string): readonly string[];
}

function anchorsByPage({ sites }: Project): (page: Doc) => (way: Way) => AnchorIndex {
  return memoize((page: Doc) =>
    memoize((way: Way): AnchorIndex => {
      const anchors = sites.get(way === 'github' ? GITHUB : page.site)?.anchors(page) ?? [];
      const ids = anchors.map(({ id, heading }) => (way === 'wiki' ? (heading?.text ?? id) : id));
      const titled = anchors.flatMap(({ id, heading }, at) =>
        [id, heading?.text.replace(/\{[^{}]*\}$|\[#[^[\]]*\]$/, '') ?? ''].map(
          (text) => [lettersOf(text), ids[at] ?? id] as const,
        ),
      );
      return { byLetters: new Map(titled.reverse()), near: neighboursAmong(ids) };
    }),
  );
}

function onlyOne(ids: readonly string[]): string | undefined {
  return new Set(ids).size === 1 ? ids[0] : undefined;
}

function guessFiles(project: Project, { path, alternatives = [] }: Refutation): Target[] {
  const { tree } = project;
  if (tree.has(path)) return [{ path }];
  const { byStem, byTail, siblingsOf } = project.derive(indexFiles);
  const stem = stemOf(path);
  const all = byStem.get(stem) ?? [];
  const namesakes = (
    all.length > MAX_NAMESAKES ? (byTail().get(tailOf(path)) ?? []).slice(0, MAX_NAMESAKES) : all
  ).filter(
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
  const siblings = siblingsOf(`${folderOf(path)}/${extensionOf(path)}`);
  const similar = closest(stem, siblings.near(stem));
  const guesses = [
    ...alternatives.filter((one) => tree.has(one)),
    isClear ? nearest : undefined,
    similar && siblings.byStem.get(similar)?.[0],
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

interface FileIndex {
  readonly byStem: ReadonlyMap<string, readonly string[]>;
  byTail(): ReadonlyMap<string, readonly string[]>;
  /** The files of a folder that have one extension, asked for as `docs/.md`. */
  siblingsOf(kind: string): { byStem: ReadonlyMap<string, readonly string[]>; near(stem: string): readonly string[] };
}

function indexFiles({ tree }: Project): FileIndex {
  const paths = [...tree.entries.map(({ path }) => path), ...tree.folders];
  const siblingsOf = memoize((kind: string) => {
    const files = tree.filesIn(folderOf(kind)).map(({ path }) => path);
    const byStem = groupBy(
      files.filter((path) => extensionOf(path) === nameOf(kind)),
      stemOf,
    );
    return { byStem, near: neighboursAmong([...byStem.keys()]) };
  });
  return { byStem: groupBy(paths, stemOf), byTail: once(() => groupBy(paths, tailOf)), siblingsOf };
}

function tailOf(path: string): string {
  return `${nameOf(folderOf(path))}/${stemOf(path)}`;
}

function stemOf(path: string): string {
  return withoutExtension(nameOf(path)).toLowerCase();
}
