import { isSource } from '../code/source-files.js';
import type { Doc } from '../engine/doc.js';
import type { Finding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { Position } from '../facts/types.js';
import { commandsOf } from '../rules/claims/own-commands.js';
import { surroundingsOf } from '../rules/claims/surroundings.js';
import { saysItIsAbsent, speaksOfAnExample, speaksOfAnotherRepository } from '../rules/claims/wording.js';
import { groupBy } from '../util/collections.js';
import { linksIn } from './links.js';
import { mentionsIn } from './mentions.js';
import { judgeNames } from './names.js';
import { pathsIn } from './paths.js';
import { ownPrograms } from './programs.js';
import { confirmed, type Draft, KINDS, STATUSES, type Statement, unknown } from './statement.js';
import { tasksIn } from './tasks.js';

export interface Verification {
  readonly doc: string;
  readonly summary: Readonly<Record<Statement['status'], number>>;
  /** The refuted first, then the unknown, by kind. Each stands at its first place in the doc. */
  readonly statements: readonly Statement[];
}

/** Below this share of confirmed paths and names, a doc may well describe its reader's project or another tool. */
const OWN_SHARE = 0.8;
const PLAIN_COMMAND = /^(cd|ls|cat|echo|export|source|mkdir|cp|mv|rm|touch|chmod|printf|set|exit)$|^-|[^\w-]/;

/** Holds each thing that a doc states against the repository. `findings` are those of the rules on its content. */
export async function verifyDoc(project: Project, doc: Doc, findings: readonly Finding[]): Promise<Verification> {
  const drafts = await draftsOf(project, doc);
  const isOwn = doc.standing === 'living' && speaksOfThisRepository(drafts);
  const byLine = groupBy(
    findings.filter(({ severity }) => severity !== 'notice'),
    ({ line }) => line,
  );
  const matched = new Set<Finding>();
  const weighed = drafts.map(async ({ isMissing, isPlaced, ...draft }): Promise<Statement> => {
    const finding = byLine
      .get(draft.line)
      ?.find(({ target, column }) => target === draft.text || column === draft.column);
    if (finding) {
      matched.add(finding);
      return { ...draft, ...refutedBy(finding) };
    }
    return isMissing && isPlaced && isOwn && (await isAsserted(project, doc, draft))
      ? { ...draft, status: 'refuted' }
      : draft;
  });
  const judged = await Promise.all(weighed);
  const others = [...byLine.values()]
    .flat()
    .filter((finding) => !matched.has(finding))
    .map(asStatement);
  const statements = inOrder([...judged, ...others]);
  const count = (status: Statement['status']): number => statements.filter((one) => one.status === status).length;
  const summary = { confirmed: count('confirmed'), refuted: count('refuted'), unknown: count('unknown') };
  return { doc: doc.path, summary, statements };
}

/** Where two readings start at one place, the earlier in this list holds. */
async function draftsOf(project: Project, doc: Doc): Promise<Draft[]> {
  const programs = await project.derive(ownPrograms);
  const paths = pathsIn(project, doc);
  const links = linksIn(project, doc);
  const sources = [...paths, ...links].flatMap(({ status, at, line }) =>
    status === 'confirmed' && at && isSource(at.path) ? { path: at.path, line } : [],
  );
  const mentions = mentionsIn(project, doc, (name) => programs.has(name));
  const commands = commandsOf(project, doc).flatMap(({ words: [program], excerpt }): Draft[] => {
    if (!program || PLAIN_COMMAND.test(program.text)) return [];
    const at = programs.get(program.text);
    const judgement = at
      ? confirmed('The repository provides this program.', at)
      : unknown('It is not a program of this repository.');
    return [{ kind: 'command', ...excerpt(program), ...judgement }];
  });
  const all = [links, await tasksIn(project, doc), paths, await judgeNames(project, mentions, sources), commands];
  return firstOfEach(all.flat(), ({ line, column }) => `${line}:${column}`);
}

function speaksOfThisRepository(drafts: readonly Draft[]): boolean {
  const telling = firstOfEach(
    drafts.filter(({ kind, status, isMissing }) => kind !== 'link' && (isMissing || status === 'confirmed')),
    ({ text }) => text,
  );
  const known = telling.filter(({ isMissing }) => !isMissing).length;
  // The one in question does not count against itself.
  return known > 0 && known >= OWN_SHARE * (telling.length - 1);
}

async function isAsserted(project: Project, doc: Doc, statement: Statement): Promise<boolean> {
  const words = await surroundingsOf(project, doc, statement);
  return !saysItIsAbsent(words) && !speaksOfAnExample(words) && !speaksOfAnotherRepository(words);
}

function refutedBy({ message, evidence }: Finding): Pick<Statement, 'status' | 'reason' | 'at'> {
  const place = evidence?.find(({ path }) => path !== undefined);
  return {
    status: 'refuted',
    reason: message,
    at: place?.path === undefined ? undefined : { path: place.path, line: place.line },
  };
}

function asStatement(finding: Finding): Statement {
  const { rule, target, line, column } = finding;
  const kind = /link|anchor|undefined/.test(rule) ? 'link' : rule === 'missing-path' ? 'path' : 'name';
  return { kind, text: target, line, column, ...refutedBy(finding) };
}

function inOrder(statements: readonly Statement[]): Statement[] {
  const byPlace = (left: Position, right: Position): number => left.line - right.line || left.column - right.column;
  const distinct = firstOfEach(
    statements.toSorted(byPlace),
    ({ status, kind, text, reason }) => `${status} ${kind} ${text} ${reason}`,
  );
  const rankOf = ({ status, kind }: Statement): number => STATUSES.indexOf(status) * KINDS.length + KINDS.indexOf(kind);
  return distinct.sort((left, right) => rankOf(left) - rankOf(right));
}

function firstOfEach<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...groupBy(items, keyOf).values()].flatMap((same) => same.slice(0, 1));
}
