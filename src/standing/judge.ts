import type { Config } from '../config/schema.js';
import { splitUrl } from '../sites/url.js';
import { groupBy, once } from '../util/collections.js';
import { matchPatterns } from '../util/glob.js';
import { folderOf, joinPath } from '../util/paths.js';
import { isAboutLogs, isDocsFolder, isEntryPoint, isNamedAsRecord, isNamedAsWorkNote } from './names.js';
import { olderVersions } from './older-versions.js';
import { isFinished, isProposed, isUnderWay, saysItIsGenerated, saysItIsPast, statusOf } from './self-report.js';
import type { Sources, Unjudged } from './sources.js';
import { generated, living, quoted, record, type Verdict } from './standing.js';
import { projectTemplates } from './templates.js';
import { readUpkeep, type Upkeep } from './upkeep.js';

const MIN_TASKS = 2;
/** Shorter docs are alike by chance. */
const MIN_COPY_LENGTH = 1000;
/** So many notes in one folder are a series, and the log of one changes nothing. */
const MANY_NOTES = 8;
const BY_DEFAULT = living('Nothing says otherwise.');

/** Gives each doc its standing. Evidence ranks: the config, the doc's own word, other files, history, its name. */
export async function judgeDocs(sources: Sources, docs: readonly Unjudged[]): Promise<(Unjudged & Verdict)[]> {
  const settled = docs.map(byFiles(sources));
  const open = docs.filter((_, index) => !settled[index]);
  const hints = new Map(open.map((doc) => [doc, hintOfPast(doc)]));
  const hinted = groupBy(
    open.filter((doc) => hints.get(doc)),
    ({ path }) => folderOf(path),
  );
  const singled = new Set([...hinted.values()].filter((some) => some.length < MANY_NOTES).flat());
  const upkeepOf = await readUpkeep(sources, open, [...singled]);
  const recommended = once(() => linkedFromFrontDoor(docs));
  const isGenerated = configured(sources.config.generated);
  const judged = docs.map((doc, index) => {
    if (settled[index]) return { ...doc, ...settled[index] };
    const { folder, isRevised, byBot } = upkeepOf(doc.path);
    const upkeep = {
      folder,
      isRevised: singled.has(doc) && isRevised,
      byBot: isGenerated(doc.path) === false ? undefined : byBot,
    };
    return { ...doc, ...byHistory(doc, upkeep, hints.get(doc), recommended) };
  });
  const finished = foldersOfFinishedWork(judged);
  return judged.map((doc) => {
    const isLeft =
      doc.reason === BY_DEFAULT.reason && finished.has(folderOf(doc.path)) && doc.site.renderer === 'github';
    return isLeft && !recommended().has(doc.path)
      ? { ...doc, ...record('Most docs beside it tell of finished work.') }
      : doc;
  });
}

/** The papers of one piece of work lie together, and only some of them say that it is over. */
function foldersOfFinishedWork(docs: readonly (Unjudged & Verdict)[]): Set<string> {
  const folders = [...groupBy(docs, ({ path }) => folderOf(path))].filter(([folder, inFolder]) => {
    const over = inFolder.filter(({ standing, path }) => standing === 'record' && !isNamedAsRecord(path));
    const isSaid = over.some((doc) => isFinished(statusOf(doc)) || doc.report?.openTasks === 0);
    return (
      folder.includes('/') &&
      !isDocsFolder(folder) &&
      isSaid &&
      over.length >= 2 &&
      over.length >= inFolder.length * 0.6
    );
  });
  return new Set(folders.map(([folder]) => folder));
}

/** `true` where a list of patterns takes a path in, `false` where a `!` takes it out. */
function configured(patterns: Config['records'] = []): (path: string) => boolean | undefined {
  if (patterns.length === 0) return () => undefined;
  const [isIn, isNotOut] = [matchPatterns(patterns), matchPatterns(patterns, () => true)];
  return (path) => (isIn(path) ? true : isNotOut(path) && undefined);
}

function byFiles(sources: Sources): (doc: Unjudged) => Verdict | undefined {
  const { config, snapshot } = sources;
  const [isRecord, isGenerated, isIgnored] = [
    configured(config.records),
    configured(config.generated),
    configured(config.ignore),
  ];
  const olderVersion = olderVersions(snapshot.tree, sources.projectVersion);
  const template = projectTemplates(snapshot.tree);
  const writer = (doc: Unjudged): Verdict | undefined => {
    const { path, report } = doc;
    const own = saysItIsGenerated(doc);
    const declared = sources.declared(path);
    if (declared?.standing === 'foreign') return isIgnored(path) === false ? undefined : declared;
    if (isGenerated(path) === false) return undefined;
    const scripted = sources.scripted(path);
    const source = report?.source && snapshot.tree.get(report.source)?.path;
    const stated = own ?? declared;
    if (
      !stated &&
      path.includes('/') &&
      doc.facts.length > MIN_COPY_LENGTH &&
      doc.entry.sha === snapshot.tree.get('README.md')?.sha
    ) {
      return generated('It is a copy of the root README.', 'README.md');
    }
    if (stated) return { ...stated, source: source || scripted?.source };
    // A script that rewrites the front page nearly always keeps what people wrote there.
    return path.includes('/') || !isEntryPoint(path) ? scripted : undefined;
  };
  return (doc) => {
    const { path } = doc;
    if (isGenerated(path)) return generated('The config lists it under `generated`.', sources.scripted(path)?.source);
    const listed = isRecord(path);
    if (listed !== undefined) {
      return listed ? record('The config lists it under `records`.') : living('The config takes it out of `records`.');
    }
    const status = statusOf(doc);
    const found = writer(doc) ?? saysItIsPast(doc) ?? template(path) ?? olderVersion(path);
    if (found) return found;
    if (isNamedAsRecord(path) && !isAboutLogs(path, doc.facts))
      return record('Its name or its folder is that of a record.');
    if (isUnderWay(status)) return living(`Its status is ${quoted(status ?? '')}.`);
    return isEntryPoint(path) ? living('People or agents start from it.') : undefined;
  };
}

/** What suggests a record, and is overruled when people come back to the doc. */
function hintOfPast(doc: Unjudged): string | undefined {
  const { path, facts, report } = doc;
  const isLoose = doc.site.renderer === 'github';
  // Outside a plan, a status line may be that of the feature which the doc describes.
  if (isFinished(statusOf(doc))) return `Its status is ${quoted(statusOf(doc) ?? '')}.`;
  if (report?.openTasks === 0 && (report.doneTasks ?? 0) >= MIN_TASKS) return 'All its tasks are ticked.';
  if (isLoose && (report?.doneTasks ?? 0) >= MIN_TASKS && (report?.openTasks ?? 0) >= MIN_TASKS)
    return 'It keeps track of tasks, some done and some not.';
  if (report?.isDated) return 'Its title or its headings are dated, or name releases.';
  if (isLoose && report?.isSigned) return 'It gives the day on which it was written.';
  if (isLoose && isProposed(report?.status?.text)) return `Its status is ${quoted(report?.status?.text ?? '')}.`;
  // In a published manual, `capacity-planning.md` is a page like any other.
  const named = isLoose ? path : `${folderOf(path)}/`;
  const isNamed = isNamedAsWorkNote(named, facts, statusOf(doc) !== undefined);
  return isNamed ? 'It is named like a note on one piece of work.' : undefined;
}

function byHistory(
  { path, site, report }: Unjudged,
  { folder, isRevised, byBot }: Upkeep,
  hint: string | undefined,
  recommended: () => ReadonlySet<string>,
): Verdict {
  if (byBot) return byBot;
  if (hint !== undefined) {
    // A log is revised with every entry, and a proposal while it is debated.
    if (!isRevised || report?.isDated || /(^|\/)(proposals|rfcs)\//.test(path)) return record(hint);
    return { ...living(`${hint} But people keep revising it.`), isDoubtful: true };
  }
  if (!folder) return BY_DEFAULT;
  const place = quoted(folder.path);
  if (folder.habit === 'kept') return living(`People keep the docs in ${place} up.`);
  if (
    folder.habit === 'unclear' ||
    site.renderer !== 'github' ||
    isDocsFolder(folder.path) ||
    recommended().has(path)
  ) {
    return BY_DEFAULT;
  }
  if (folder.habit === 'written-once') return record(`The docs in ${place} are written one by one, and then left.`);
  return { ...living(`History is cut off, so it does not show whether ${place} is kept up.`), isDoubtful: true };
}

/** What the README and the agent files at the root send their readers to. */
function linkedFromFrontDoor(docs: readonly Unjudged[]): Set<string> {
  const doors = docs.filter(({ path }) => !path.includes('/') && isEntryPoint(path));
  const written = doors.flatMap(({ facts }) => [
    ...facts.links.map(({ url }) => splitUrl(url)?.path ?? ''),
    ...facts.codeSpans.map(({ text }) => text),
  ]);
  return new Set(written.map((path) => joinPath('', path) ?? ''));
}
