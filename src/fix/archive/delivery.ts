import { findHolders, holdsName, searchedFiles } from '../../code/search.js';
import { isData, isSource, isTest } from '../../code/source-files.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import { pathIn } from '../../facts/path-shape.js';
import type { CodeSpan } from '../../facts/types.js';
import { findMove } from '../../history/moves.js';
import type { Commit } from '../../repo/repository.js';
import type { TreeEntry } from '../../repo/tree.js';
import { groupBy } from '../../util/collections.js';
import { findUnits } from './units.js';

/** What the code shows of a plan that states no status. `undefined` when it shows nothing. */
export type Delivery = { readonly isDone: boolean; readonly reason: string } | undefined;

/** A file or a name in code that a plan quotes. */
interface Thing {
  readonly text: string;
  readonly isFile: boolean;
  readonly spans: readonly CodeSpan[];
}

interface Wording {
  /** The places of inline code that follows "add" or "create", as `line:column`. */
  readonly adding: readonly string[];
  /** The lines that take something away. */
  readonly removing: readonly number[];
  readonly openTasks: readonly number[];
}

const NAME = /^(--[a-z][a-z\d-]+|[A-Za-z_]\w*(?=\(.*\)$)|[A-Za-z\d]*[a-z\d][A-Z]\w*$|[A-Za-z]\w*_\w+$)/;
const ADDS =
  /\b(add|create|new|introduce|implement|write)( [a-z]+){0,3}(?<! (to|in|for|from|of|into|with)):?\W{0,4}`/gi;
const MAX_THINGS = 80;
/** Each file costs a look at history. A name that more of them have is taken for an old one. */
const MAX_SAMPLED = 8;
const MAX_COMMITS = 100;

const WORDING: Extractor<Wording> = {
  name: 'plan-wording',
  extract(text) {
    const lines = text.split('\n');
    const linesWith = (pattern: RegExp): number[] => lines.flatMap((line, at) => (pattern.test(line) ? at + 1 : []));
    return {
      adding: lines.flatMap((line, at) =>
        [...line.matchAll(ADDS)].map((match) => `${at + 1}:${match.index + match[0].length + 1}`),
      ),
      removing: linesWith(/\b(remove|delete|drop|rename|replace)/i),
      openTasks: linesWith(/^[ \t>]{0,40}(?:[-*+]|\d{1,9}[.)]) \[ \]/),
    };
  },
};

/**
 * Whether what a plan set out to add is there. That is what it quotes, and the repository lacked when the plan was
 * written. Anything quoted that is nowhere, and any open task that quotes nothing new, is a doubt.
 */
export async function deliveryOf(project: Project, doc: Doc): Promise<Delivery> {
  const things = thingsIn(doc);
  if (things.length === 0 || things.length > MAX_THINGS) return undefined;
  const [first, wording] = await Promise.all([
    firstCommit(project, doc.path),
    project.workspace.facts.extract(WORDING, doc.entry),
  ]);
  if (!first || !wording) return undefined;
  const holders = await project.derive(holdersOfNames);
  if (!holders) return undefined;
  const filesOf = ({ text, isFile }: Thing): string[] =>
    isFile
      ? [resolveQuotedPath(project.tree, doc.path, text) ?? []].flat()
      : (holders.get(text) ?? []).map(({ path }) => path);
  const isRemoved = ({ spans }: Thing): boolean => spans.some(({ line }) => wording.removing.includes(line));
  const absent = things.filter(
    (thing) => filesOf(thing).length === 0 && !isRemoved(thing) && !project.tree.hasName(thing.text),
  );
  // With something absent, it is enough to see that work has begun.
  const present = things
    .filter((thing) => filesOf(thing).length > 0)
    .slice(0, absent.length > 0 ? MAX_SAMPLED : undefined);
  const isNew = await Promise.all(present.map((thing) => cameWithPlan(project, thing, filesOf(thing), first, wording)));
  const added = present.filter((_, at) => isNew[at]);
  if (added.length === 0) return undefined;
  const names = (some: readonly Thing[]): string => listed(some.map(({ text }) => quote(text)));
  if (absent.length > 0) return { isDone: false, reason: `It has no status, and the code lacks ${names(absent)}.` };
  const shown = new Set(added.flatMap(({ spans }) => spans.map(({ line }) => line)));
  const open = wording.openTasks.find((line) => !shown.has(line));
  return open === undefined
    ? { isDone: true, reason: `It has no status, but the code now has ${names(added)}, which it set out to add` }
    : { isDone: false, reason: `It has no status, and the code does not show that the task on line ${open} is done.` };
}

async function cameWithPlan(
  project: Project,
  { text, isFile, spans }: Thing,
  files: readonly string[],
  first: Commit,
  { adding }: Wording,
): Promise<boolean> {
  const { history } = project;
  const [file] = files.filter((path) => isFile || (isSource(path) && !isTest(path)));
  if (file === undefined || files.length > MAX_SAMPLED) return false;
  const lacked = async (commit: string | undefined): Promise<boolean> => {
    const entries = commit === undefined ? [] : await Promise.all(files.map((path) => history.entryAt(commit, path)));
    const held = entries.map((entry) => entry !== null && (!entry || isFile || holdsName(project, text)(entry)));
    return !(await Promise.all(held)).includes(true);
  };
  // A plan that came in one commit with the code must say itself that it adds the thing.
  const saysSo = spans.some(({ line, column }) => adding.includes(`${line}:${column}`));
  if (!(await lacked(first.sha))) return saysSo && lacked(first.parent);
  return saysSo || !(await findMove(history, file));
}

/** The files that have each name which a plan with no status quotes: one search for them all. */
async function holdersOfNames(project: Project): Promise<Map<string, TreeEntry[]> | undefined> {
  const docs = findUnits(project).flatMap((unit) => unit.docs.filter(({ status }) => status === undefined));
  const names = docs.flatMap(({ doc }) => thingsIn(doc).flatMap(({ isFile, text }) => (isFile ? [] : text)));
  const { files, isComplete } = searchedFiles(project);
  return isComplete ? findHolders(project, files, new Set(names)) : undefined;
}

function thingsIn({ facts }: Doc): Thing[] {
  const textOf = ({ text }: CodeSpan): string | undefined => {
    const path = pathIn(text);
    const isFile = path && !path.includes(' ') && (isSource(path) || isData(path));
    return isFile ? path : NAME.exec(text)?.[0];
  };
  return [...groupBy(facts.codeSpans, textOf)].flatMap(([text, spans]) =>
    text === undefined ? [] : { text, isFile: /[./]|file$/.test(text), spans },
  );
}

async function firstCommit({ history }: Project, path: string): Promise<Commit | undefined> {
  const [log = [], isShallow] = await Promise.all([history.commits(path, { limit: MAX_COMMITS }), history.isShallow()]);
  return isShallow || log.length === MAX_COMMITS ? undefined : log.at(-1);
}
