import { searchedFiles } from '../../code/search.js';
import { isSearched } from '../../code/source-files.js';
import { hasDocName } from '../../config/file-roles.js';
import type { Extractor } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { isFile } from '../../repo/tree.js';
import { isDocsFolder } from '../../standing/names.js';
import { isAmongTests } from '../../standing/on-purpose.js';
import { groupBy } from '../../util/collections.js';
import { ancestorsOf, decodePercents, folderOf, nameOf, withoutExtension } from '../../util/paths.js';

const JUNK = /^(Thumbs\.db|ehthumbs\.db|desktop\.ini|\.DS_Store|\._.+|~\$.+|.+(~|\.(sw[op]|bak|orig|rej|tmp)))$/i;
const PICTURE = /\.(png|jpe?g|gif|svg|webp|avif)$/i;
/** Browsers, themes and other sites ask for these by their names. */
const ASKED_FOR =
  /favicon|icon|logo|banner|social|preview|android-chrome|mstile|^(og|cover|feature|thumbnail)\b|avatar/i;
const MAX_NAME = 200;

/** The names of pictures in a text, and each folder whose pictures it takes by a pattern or a variable, as `img/`. */
const PICTURE_NAMES: Extractor<string[]> = {
  name: 'picture-names',
  extract(text) {
    const names = [...text.matchAll(/\.(?:png|jpe?g|gif|svg|webp|avif|\*)(?!\w)/gi)].flatMap(({ 0: ending, index }) => {
      const before = text.slice(Math.max(index - MAX_NAME, 0), index);
      const folder = /([\w.-]+)\/[^/\n]{0,60}(?:[*}]|%s|\$\w+)[^/\s]{0,30}$/.exec(before.slice(-120))?.[1];
      return [lastWord(before.slice(before.lastIndexOf('/') + 1) + ending), ...(folder ? [`${folder}/`] : [])];
    });
    return [...new Set(names)];
  },
};

export const unusedFile: Rule = {
  id: 'unused-file',
  severity: 'notice',
  description: 'Among docs, a picture that nothing names, or junk such as `Thumbs.db`.',
  advice: 'Delete it, unless another site shows it.',
  example: '`docs/img/old-menu.png`, after the page that showed it was rewritten.',
  whenToDisable: 'When pictures are kept for use outside the repository.',
  runsIn: 'audit',
  async check(context) {
    const { project, includes } = context;
    if (project.workspace.machine?.personal) return [];
    const withDocs = new Set(project.docs.map(({ path }) => folderOf(path)));
    const isInDocs = (path: string): boolean => ancestorsOf(path).some((one) => isDocsFolder(one) && withDocs.has(one));
    const files = project.tree.entries.filter((entry) => isFile(entry) && includes(entry.path)).map(({ path }) => path);
    const junk = files.filter((path) => JUNK.test(nameOf(path)) && (withDocs.has(folderOf(path)) || isInDocs(path)));
    const pictures = await unnamedPictures(
      context,
      files.filter((path) => PICTURE.test(path)),
      isInDocs,
    );
    const problem = (path: string, message: string): Problem => ({ path, line: 1, column: 1, target: path, message });
    return [
      ...junk.map((path) => problem(path, `${quote(nameOf(path))} was left here by a file manager or an editor.`)),
      ...pictures.map((path) => problem(path, 'No doc or other file names this picture.')),
    ];
  },
};

/** A picture is the docs' when it lies in their folder, or docs show others beside it. */
async function unnamedPictures(
  { project, unverifiable }: RuleContext,
  pictures: readonly string[],
  isInDocs: (path: string) => boolean,
): Promise<string[]> {
  const shown = new Set(
    project.docs.flatMap((doc) =>
      project.links(doc).flatMap(({ resolution }) => ('path' in resolution ? resolution.path : [])),
    ),
  );
  const galleries = new Set(pictures.filter((path) => shown.has(path)).map(folderOf));
  // The same drawing in another format is the source of the one that is shown.
  const stems = new Set([...shown].map(withoutExtension));
  const suspects = pictures.filter(
    (path) =>
      (isInDocs(path) || galleries.has(folderOf(path))) &&
      !isAmongTests(path) &&
      !stems.has(withoutExtension(path)) &&
      !shown.has(folderOf(path)) &&
      !ASKED_FOR.test(nameOf(path)),
  );
  if (suspects.length === 0) return [];
  const names = await namedPictures(project);
  if (!names) for (const path of suspects) unverifiable(path);
  const isNamed = (path: string): boolean =>
    !names ||
    [lastWord(nameOf(path)), lastWord(`${nameOf(withoutExtension(path))}.*`)].some((name) => names.has(name)) ||
    ancestorsOf(path)
      .slice(0, 2)
      .some((folder) => names.has(`${nameOf(folder)}/`));
  // Outside the docs, a folder of mostly unnamed pictures is a kit of logos or icons, for use elsewhere.
  return [...groupBy(suspects, folderOf)].flatMap(([folder, some]) => {
    const unnamed = some.filter((path) => !isNamed(path));
    const used = project.tree.filesIn(folder).filter(({ path }) => shown.has(path) && !ASKED_FOR.test(nameOf(path)));
    return some.every(isInDocs) || unnamed.length <= used.length ? unnamed : [];
  });
}

/** `undefined` when there is more text than a budget covers. */
async function namedPictures(project: Project): Promise<Set<string> | undefined> {
  if (!searchedFiles(project).isComplete) return undefined;
  const texts = project.tree.entries.filter(
    (entry) =>
      isSearched(project, entry) || (isFile(entry) && (hasDocName(entry.path) || /\.txt$|README$/.test(entry.path))),
  );
  const names = await Promise.all(texts.map((entry) => project.workspace.facts.extract(PICTURE_NAMES, entry)));
  return new Set(names.flatMap((some) => some ?? []));
}

/** Where a name with spaces starts cannot be told in a text, so its last word stands for it. */
function lastWord(name: string): string {
  return (
    decodePercents(name.split(/[\s"'`=<[,:\\|!]/).at(-1) ?? '')
      .normalize()
      .toLowerCase()
      .split(/[\s(]/)
      .at(-1) ?? ''
  );
}
