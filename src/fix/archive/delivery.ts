import { findDefinitions } from '../../code/find-definitions.js';
import { holdsName } from '../../code/search.js';
import { isData, isSource } from '../../code/source-files.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import { pathIn } from '../../facts/path-shape.js';
import type { CodeSpan } from '../../facts/types.js';
import { findMove } from '../../history/moves.js';
import type { Commit } from '../../repo/repository.js';
import { groupBy } from '../../util/collections.js';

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
  const code = await findDefinitions(
    project,
    things.flatMap(({ isFile, text }) => (isFile ? [] : text)),
  );
  const states = await Promise.all(
    things.map(async (thing): Promise<'new' | 'old' | 'absent'> => {
      const { text, isFile, spans } = thing;
      const found = code.get(text);
      const file = isFile ? resolveQuotedPath(project.tree, doc.path, text) : found?.definitions[0]?.path;
      const isRemoved = spans.some(({ line }) => wording.removing.includes(line));
      if (file === undefined)
        return found?.holders.length || isRemoved || project.tree.hasName(text) ? 'old' : 'absent';
      const lacked = async (commit: string | undefined): Promise<boolean> => {
        const entry = commit === undefined ? null : await project.history.entryAt(commit, file);
        return entry === null || (entry !== undefined && !isFile && !(await holdsName(project, text)(entry)));
      };
      // A plan that came in one commit with the code must say itself that it adds the thing.
      const saysSo = spans.some(({ line, column }) => wording.adding.includes(`${line}:${column}`));
      if (!(await lacked(first.sha))) return saysSo && (await lacked(first.parent)) ? 'new' : 'old';
      return saysSo || !(await findMove(project.history, file)) ? 'new' : 'old';
    }),
  );
  const [added, absent] = (['new', 'absent'] as const).map((state) => things.filter((_, at) => states[at] === state));
  if (!added?.length || !absent) return undefined;
  const names = (some: readonly Thing[]): string => listed(some.map(({ text }) => quote(text)));
  if (absent.length > 0) return { isDone: false, reason: `It has no status, and the code lacks ${names(absent)}.` };
  const shown = new Set(added.flatMap(({ spans }) => spans.map(({ line }) => line)));
  const open = wording.openTasks.find((line) => !shown.has(line));
  return open === undefined
    ? { isDone: true, reason: `It has no status, but the code now has ${names(added)}, which it set out to add` }
    : { isDone: false, reason: `It has no status, and the code does not show that the task on line ${open} is done.` };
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
