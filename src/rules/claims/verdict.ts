import { isTest } from '../../code/source-files.js';
import type { Severity } from '../../config/rule-ids.js';
import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { careOf } from '../../history/care.js';
import { daysSince, type Loss } from '../../history/loss.js';
import { readText, versionAt } from '../../history/versions.js';
import {
  isAboutUpgrading,
  isForContributors,
  isPrompt,
  isReadme,
  looksAhead,
  tellsOfThePast,
} from '../../standing/audience.js';
import { tasksIn } from '../../standing/self-report.js';
import { getOrCreate } from '../../util/collections.js';
import { hasOtherOwner } from './owners.js';
import { surroundingsOf } from './surroundings.js';
import { saysItIsAbsent, speaksOfAnExample, speaksOfAnotherRepository, speaksOfThePast } from './wording.js';

const PHRASE_LENGTH = 20;
const LONG_AGO_DAYS = 730;

/** Words of a doc that name a thing which the repository has lost. */
export interface LostClaim {
  readonly doc: Doc;
  readonly excerpt: Excerpt;
  /** The part of the excerpt that names the thing. */
  readonly name: string;
  readonly loss: Loss;
  /** What the doc would write for it today. */
  readonly successor?: string;
  /** It can mean nothing else, even if it was written after the loss. */
  readonly isUnmistakable: boolean;
  /** Any project may have a thing of this name. */
  readonly isCommon: boolean;
}

/**
 * `outlived`: the doc said it while it was so. `reworded`: it did, and the line has been edited since. `mistaken`: it
 * was wrong when it was written. `planned`: it is said of work to come. `undefined`: the doc means something else, or
 * knows that the thing is gone.
 */
export type Verdict = 'outlived' | 'reworded' | 'mistaken' | 'planned' | undefined;

export async function verdictOn(project: Project, claim: LostClaim): Promise<Verdict> {
  const { doc, excerpt, name, successor, isUnmistakable, isCommon } = claim;
  const [words, earlier] = await Promise.all([surroundingsOf(project, doc, excerpt), textBeforeLoss(project, claim)]);
  const [task] = tasksIn(words.line);
  if (task === 'done' || saysItIsAbsent(words) || speaksOfAnotherRepository(words)) return undefined;
  if (successor !== undefined && namesBoth(words.passage, name, successor)) return undefined;
  if (await hasOtherOwner(project, doc, excerpt, name)) return undefined;
  const { lines, stood } = getOrCreate(project.derive(readings), earlier, () => readingOf(earlier));
  const isSameLine = lines.has(words.line) && words.line.includes(name);
  const wasSaid =
    isSameLine || (isUnmistakable ? earlier.includes(name) : phrasesAround(words.line, claim).some(stood));
  if (!wasSaid && !isUnmistakable) return undefined;
  const mayBeExample = isCommon || !wasSaid || !(isUnmistakable && isForContributors(doc));
  if (mayBeExample && speaksOfAnExample(words)) return undefined;
  const isUntouched = wasSaid && (isSameLine || stood(words.line));
  // Whoever wrote the line after the loss may have known of it.
  if ((!isUntouched || tellsOfThePast(doc)) && speaksOfThePast(words)) return undefined;
  if (looksAhead(doc) || (task && doc.report?.doneTasks)) return 'planned';
  return isUntouched ? 'outlived' : wasSaid ? 'reworded' : 'mistaken';
}

/**
 * Unlike a path, a name or a value can live on where the code does not show it, as in a dependency. That is the likelier
 * story when someone has edited its line and left it, or when readers have met it for years.
 */
export async function severityOfWords(context: RuleContext, claim: LostClaim): Promise<Severity | undefined> {
  const { project } = context;
  const verdict = await verdictOn(project, claim);
  if (!verdict) return undefined;
  const isSample = isPrompt(project.tree, claim.doc) && isTest(claim.doc.path);
  const isPlain = verdict === 'outlived' && !isAboutUpgrading(claim.doc) && !isSample;
  return isPlain && !(await isLongAgo(project, claim)) && (await careOf(context, claim.doc)) === 'kept'
    ? 'warning'
    : 'notice';
}

/** A name that any project may have, in a page that users have followed for years, is theirs. */
export async function isLikelyTheReaders(project: Project, claim: LostClaim): Promise<boolean> {
  const isForUsers = !isForContributors(claim.doc) && !isReadme(claim.doc);
  return claim.isCommon && isForUsers && isLongAgo(project, claim);
}

async function isLongAgo(project: Project, { loss }: LostClaim): Promise<boolean> {
  return (await daysSince(project, loss)) >= LONG_AGO_DAYS;
}

/** Whether a text tells of a move, since it has the new name beside the old one. */
export function namesBoth(text: string, name: string, successor: string): boolean {
  const bare = (word: string): string => word.replace(/^\.?\/|[/.]+$/g, '');
  return (
    bare(name) !== bare(successor) &&
    (text.match(/[\p{L}\p{N}_@./-]+/gu) ?? []).some((word) => bare(word) === bare(successor))
  );
}

/** The doc as it was while the thing was still there. Empty when there was none, or history cannot say. */
async function textBeforeLoss(project: Project, { doc, loss }: LostClaim): Promise<string> {
  const entry = loss.change
    ? loss.change.baseTree.get(loss.change.pathBefore(doc.path))
    : await versionAt(project, doc.path, loss.commit.parent ?? loss.commit.sha);
  if (!entry) return '';
  const read = () => (entry.sha === doc.entry.sha ? project.snapshot.text(doc.path) : readText(project, entry));
  return (await getOrCreate(project.derive(textsByBlob), entry.sha, read)) ?? '';
}

/** The name with the words before it, and with those after it. One is enough, since the line may have been edited. */
function phrasesAround(line: string, { excerpt, name }: LostClaim): string[] {
  const start = excerpt.column - 1 + Math.max(excerpt.text.indexOf(name), 0);
  const end = start + name.length;
  return [line.slice(Math.max(start - PHRASE_LENGTH, 0), end), line.slice(start, end + PHRASE_LENGTH)];
}

/** An earlier version of a doc, prepared once for all its claims. */
interface Reading {
  readonly lines: ReadonlySet<string>;
  /** Spacing and where lines break do not count. */
  stood(words: string): boolean;
}

function readingOf(text: string): Reading {
  const whole = squeezed(text);
  return { lines: new Set(text.split('\n')), stood: (words) => whole.includes(squeezed(words)) };
}

function readings(): Map<string, Reading> {
  return new Map();
}

function textsByBlob(): Map<string, Promise<string | undefined>> {
  return new Map();
}

function squeezed(text: string): string {
  return text.replace(/\s+/g, '');
}
