import type { Definition } from '../../code/definition.js';
import { findDefinitions } from '../../code/find-definitions.js';
import { compareWhere, definesThat, revisionsOf } from '../../code/revisions.js';
import { holdsName } from '../../code/search.js';
import { isSource } from '../../code/source-files.js';
import { type Doc, sectionAt } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Reference } from '../../engine/references.js';
import type { RuleContext } from '../../engine/rule.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { isDistinctive, quotedName } from '../../facts/claims/names.js';
import { docsToJudge } from '../../history/latest-change.js';
import { getOrCreate, groupBy, isDefined } from '../../util/collections.js';
import { nameOf } from '../../util/paths.js';
import { surroundingsOf } from '../claims/surroundings.js';
import type { Contradiction } from './contradiction.js';

/** A name that a doc quotes beside a file. */
interface Placing {
  readonly name: string;
  readonly span: Excerpt;
  readonly reference: Reference;
}

const PUTS_IT_THERE = /\b(defined|declared|implemented|lives?|found|located) in( the)? \[?$/;

/** Names that a doc puts in one file, and that another defines now. */
export async function movedNames(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const docs = new Set(docsToJudge(context, () => true));
  const revisions = (await revisionsOf(context)).filter(
    ({ before, after }) => isSource(before.path) && after?.path === before.path,
  );
  const spans = new Map<Doc, Map<number, Excerpt[]>>();
  const placings = new Map(
    [...new Set(revisions.map(({ before }) => before.path))].map((path) => {
      const references = project
        .references()
        .to(path)
        .filter(({ doc, kind, path: named }) => docs.has(doc) && named === path && kind !== 'declared');
      return [
        path,
        references.flatMap((one) =>
          placingsBy(
            one,
            getOrCreate(spans, one.doc, () => groupBy(one.doc.facts.codeSpans, ({ line }) => line)),
          ),
        ),
      ];
    }),
  );
  const named = revisions.filter(({ before }) => placings.get(before.path)?.length);
  const files = await compareWhere(project, named, ({ undeclared }, { before }) => {
    const names = new Set(placings.get(before.path)?.map(({ name }) => name));
    return undeclared.filter((name) => names.has(name));
  });
  const found = files.flatMap((file) => {
    const [old, now] = [file.old, file.now].map(
      (outline) => new Set(outline.filter(isDeclaration).map(({ name }) => name)),
    );
    return (placings.get(file.before.path) ?? [])
      .filter(({ name }) => old?.has(name) && !now?.has(name))
      .map((placing) => ({ placing, file }));
  });
  if (found.length === 0) return [];
  const homes = await findDefinitions(
    project,
    found.map(({ placing }) => placing.name),
  );
  const judged = found.map(async ({ placing, file }): Promise<Contradiction | undefined> => {
    const { name, span, reference } = placing;
    const definitions = homes.get(name)?.definitions.filter((one) => isDeclaration(one) && isSource(one.path)) ?? [];
    // A private namesake of a plain word is another thing.
    const home = definitions.find(({ isExported }) => isExported) ?? (isDistinctive(name) ? definitions[0] : undefined);
    const isStillUsed = file.after !== undefined && (await holdsName(project, name)(file.after));
    if (
      !home ||
      !(await isPutThere(
        project,
        placing,
        isStillUsed,
        definitions.map(({ path }) => path),
      ))
    )
      return undefined;
    return {
      doc: reference.doc,
      excerpt: span,
      key: name,
      revision: file,
      holds: definesThat(project, (outline) => outline.some((one) => one.name === name && isDeclaration(one))),
      place: { path: home.path, line: home.line },
      message: (when) => `${quote(name)} left ${quote(reference.path)}${when}, and is now in ${quote(home.path)}.`,
    };
  });
  return (await Promise.all(judged)).filter(isDefined);
}

function isDeclaration({ kind, isLocal }: Definition): boolean {
  return !isLocal && (kind === 'function' || kind === 'type' || kind === 'value');
}

/** The names on a reference's line and beside it, or the first lines below it when it is a heading. */
function placingsBy(reference: Reference, spans: ReadonlyMap<number, readonly Excerpt[]>): Placing[] {
  const { doc, line } = reference;
  const { heading, endLine } = sectionAt(doc, line);
  const [from, to] = heading?.line === line ? [line, Math.min(endLine, line + 20)] : [line - 1, line + 1];
  return Array.from({ length: to - from + 1 }, (_, step) => spans.get(from + step) ?? [])
    .flat()
    .flatMap((span) => {
      const name = /\.\w+(?:::?|#)([A-Za-z_]\w+)(?:\(\))?$/.exec(span.text)?.[1] ?? quotedName(span.text);
      return name && (isDistinctive(name) || /^[A-Z][a-z]|\(\)$/.test(span.text)) ? [{ name, span, reference }] : [];
    });
}

async function isPutThere(
  project: Project,
  { span, reference }: Placing,
  isStillUsed: boolean,
  homes: readonly string[],
): Promise<boolean> {
  const { doc, line, column, written } = reference;
  const [ofName, ofPath] = await Promise.all([
    surroundingsOf(project, doc, span),
    surroundingsOf(project, doc, { line, column, text: written }),
  ]);
  const text = `${ofName.line}\n${ofPath.line}`;
  if (
    homes.some(
      (path) => text.includes(path) || (nameOf(path) !== nameOf(reference.path) && text.includes(nameOf(path))),
    )
  )
    return false;
  const isHeading = sectionAt(doc, line).heading?.line === line;
  const later = span.line > line ? ofName : ofPath;
  if (span.line !== line && !isHeading && /^\s*([-*+|#]|\d+\.)/.test(later.line)) return false;
  // A file that imports the name still has it, unless the doc says that it is defined there.
  const isAdjacent =
    /^(\(\))?\*{0,2}( \w+)? (is )?(in |\()\[?§/.test(ofName.after) && (span.line < line || span.column < column);
  return (
    !isStillUsed || PUTS_IT_THERE.test(ofPath.before) || isAdjacent || (span.line === line && span.column === column)
  );
}
