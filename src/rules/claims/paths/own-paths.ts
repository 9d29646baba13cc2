import { sourcesWith } from '../../../code/search.js';
import { isSource, isTest } from '../../../code/source-files.js';
import { hasDocName } from '../../../config/file-roles.js';
import type { Project } from '../../../engine/project.js';
import type { RuleContext } from '../../../engine/rule.js';
import { readText, versionAt } from '../../../history/versions.js';
import { agentFileKind } from '../../../standing/agent-files.js';
import { isForContributors, isManual, isReadme } from '../../../standing/audience.js';
import { getOrCreate, groupBy } from '../../../util/collections.js';
import { ancestorsOf, extensionOf, folderOf, isWithin, nameOf, withoutExtension } from '../../../util/paths.js';
import { escapeRegExp } from '../../../util/text.js';
import { isSkillOwnPath } from '../../agents/skill-files.js';
import { surroundingsOf } from '../surroundings.js';
import { speaksOfAnExample } from '../wording.js';
import { hasFolder, isSetupFile, isTelling, isToolFile } from './common-names.js';
import { PathIndex } from './path-index.js';
import { type LostMention, tellsOfAnotherProject } from './suspects.js';

const FEW_COMMITS = 10;

/** Leaves out the mentions that mean a file of the reader's, of which the repository merely had a namesake. */
export async function keepOwn(context: RuleContext, mentions: readonly LostMention[]): Promise<LostMention[]> {
  const found = [...groupBy(mentions, ({ doc }) => doc).values()]
    .flatMap((ofOneDoc) => withoutStrangers(context.project, ofOneDoc))
    .filter((lost) => isAboutThisRepository(context, lost));
  const [examples, areMade] = await Promise.all([
    exampleFiles(context, found),
    Promise.all(found.map(async (lost) => (await isMadeAtRunTime(context, lost)) || isNamedByCode(context, lost))),
  ]);
  return found.filter((lost, index) => !examples.has(keyOf(lost)) && !areMade[index]);
}

/** A doc whose paths mostly are not here, and never were, tells of another project. Its usual paths are that one's. */
function withoutStrangers(project: Project, ofOneDoc: readonly LostMention[]): readonly LostMention[] {
  const isMeant = ({ mention }: LostMention): boolean => mention.form === 'declared' || isTelling(mention.path);
  const doubtful = ofOneDoc.find((lost) => !isMeant(lost));
  if (!doubtful || agentFileKind(doubtful.doc.path) === 'instructions') return ofOneDoc;
  const wereHere = new Set(ofOneDoc.filter(({ isExact }) => isExact).map(({ mention }) => mention.path));
  return tellsOfAnotherProject(project, doubtful.doc, wereHere) ? ofOneDoc.filter(isMeant) : ofOneDoc;
}

/** What can be told from the path and the kind of doc alone. */
function isAboutThisRepository({ project }: RuleContext, lost: LostMention): boolean {
  const { doc, mention, path, places, isExact } = lost;
  const isIgnored = (place: string): boolean => [place, `${place}/`].some(project.snapshot.isGitIgnored);
  if ([path, ...places].some(isIgnored) || (!isExact && project.roles.isIgnored(path))) return false;
  if (doc.home !== undefined) return isExact && isWithin(path, doc.home);
  if (mention.form === 'declared') return true;
  // What a template names outside its own folder is in the project that it is copied to.
  const mould = ancestorsOf(doc.path).find((folder) => /^templates?$/.test(nameOf(folder)));
  if (mould !== undefined && !isReadme(doc) && !isManual(doc) && !isWithin(path, mould)) return false;
  // `missing-agent-reference` answers for these.
  if (isSkillOwnPath(doc.path, mention.text) && extensionOf(path) !== '') return false;
  const isBesideDoc = folderOf(doc.path) !== '' && isWithin(path, folderOf(doc.path));
  if (!isExact && !isBesideDoc && isMereNamesake(project, lost)) return false;
  // With no extension, it may name a file that is here, as an import or a test's name does.
  if (!isExact && hasFolder(mention.path) && project.derive(stems).endingWith(mention.path).length > 0) return false;
  if (isForContributors(doc)) return true;
  if (isSetupFile(mention.path) && isExact && !isManual(doc)) return true;
  if (isToolFile(mention.path)) return isReadme(doc) && (isBesideDoc || mention.form === 'tree');
  if (isManual(doc) && !(isExact && isTelling(mention.path) && (hasFolder(mention.path) || isSource(path))))
    return false;
  return isExact || hasFolder(mention.path) || isSource(path) || isBesideDoc;
}

/** For a lost file far from the doc, of which only the end was written. */
function isMereNamesake(project: Project, { doc, mention, path }: LostMention): boolean {
  // A doc's `./notes.md` is no file of that name far away.
  if (mention.text.startsWith('./') && hasDocName(path)) return true;
  if (hasFolder(mention.path)) return false;
  // A bare name of a data file is more often a kind of file than one file.
  if (isData(path)) return true;
  // A test's files are named like those of the users whom it plays.
  if (!isSource(path) && isTest(path)) return true;
  // In a doc that lies among code, a bare name means a file there.
  return liesAmongCode(project, doc.path);
}

/** The data files that a doc somewhere calls an example, or its reader's. That holds wherever it names them. */
async function exampleFiles({ project }: RuleContext, found: readonly LostMention[]): Promise<Set<string>> {
  const data = found.filter(
    ({ doc, mention, path }) => mention.form === 'quote' && isData(path) && !isForContributors(doc),
  );
  const words = await Promise.all(data.map(({ doc, mention }) => surroundingsOf(project, doc, mention)));
  return new Set(data.filter((_, index) => words[index] && speaksOfAnExample(words[index])).map(keyOf));
}

/** A data file or folder that a doc named before it was ever committed is one that a tool makes, committed by chance. */
async function isMadeAtRunTime(
  { project }: RuleContext,
  { doc, mention, path, loss, renamedTo }: LostMention,
): Promise<boolean> {
  if (loss.change || renamedTo !== undefined || isSource(path) || mention.form === 'declared') return false;
  const log = (await project.history.commits(path, { limit: FEW_COMMITS + 1 })) ?? [];
  const before = log.length <= FEW_COMMITS ? log.at(-1)?.parent : undefined;
  const entry = before === undefined ? undefined : await versionAt(project, doc.path, before);
  return Boolean(entry && (await readText(project, entry))?.includes(mention.spelled));
}

/** Code that goes on naming data which has left the repository makes it, or finds it in its user's project. */
async function isNamedByCode({ project }: RuleContext, { mention, path, renamedTo }: LostMention): Promise<boolean> {
  const name = nameOf(path);
  const isToolFolder = /^\.[\w-]+$/.test(path);
  if (mention.form === 'declared' || !(isToolFolder || (isData(path) && (hasFolder(path) || !isToolFile(name)))))
    return false;
  // One plain word may stand in any string.
  if (!/\w[._-]\w|[a-z][A-Z]/.test(withoutExtension(name))) return false;
  const [word = ''] = name.split('.').sort((left, right) => right.length - left.length);
  // Code may join the name to its folder. That tells something only where no other file has the name.
  const isNameEnough = renamedTo === undefined && !project.tree.hasName(name) && !isToolFile(name);
  const inString = new RegExp(`["'](\\./)?(${[path, isNameEnough ? name : path].map(escapeRegExp).join('|')})/?["']`);
  // Many docs may name one file, and each search reads all the code.
  return getOrCreate(project.derive(namedPaths), path, async () =>
    (await sourcesWith(project, word, [path])).some(({ text }) => inString.test(text)),
  );
}

function namedPaths(): Map<string, Promise<boolean>> {
  return new Map();
}

function liesAmongCode({ tree }: Project, docPath: string): boolean {
  const folder = folderOf(docPath);
  return folder.includes('/') && tree.filesIn(folder).filter(({ path }) => isSource(path)).length > 1;
}

function stems({ tree }: Project): PathIndex {
  return new PathIndex(tree.entries.map(({ path }) => withoutExtension(path)));
}

function isData(path: string): boolean {
  return extensionOf(path) !== '' && !isSource(path) && !hasDocName(path);
}

function keyOf({ doc, path }: LostMention): string {
  return `${doc.path}\0${path}`;
}
