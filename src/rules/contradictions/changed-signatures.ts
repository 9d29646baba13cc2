import { type Definition, foldName } from '../../code/definition.js';
import { findDefinitions } from '../../code/find-definitions.js';
import { anyLost, type Comparison, compareWhere, definesThat, revisionsOf } from '../../code/revisions.js';
import { findAbsent, findHolders } from '../../code/search.js';
import { isTest } from '../../code/source-files.js';
import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { RuleContext } from '../../engine/rule.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { isDistinctive } from '../../facts/claims/names.js';
import type { StatedCall } from '../../facts/claims/stated-calls.js';
import { groupBy } from '../../util/collections.js';
import { type Contradiction, type InDoc, statementsIn } from './contradiction.js';

/** A function with its parameters, or a type with its members. */
interface Shape {
  readonly name: string;
  readonly isType: boolean;
  readonly line: number;
  readonly parts: readonly string[];
  readonly required: readonly string[];
  readonly base?: string;
  /** The parts that are keys of an object. */
  readonly keys?: readonly string[];
}

const CONSTRUCTOR = /^(__init__|constructor|initialize|__construct)$/;
/** In these languages no caller names a parameter, so renaming one changes nothing for a reader. */
const PASSES_BY_POSITION = /\.(java|go|rs|[cm]?[jt]sx?)$/;

/** Parameters and members that a doc shows and the code has lost, and whole signatures that now need more. */
export async function changedSignatures(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const revisions = (await revisionsOf(context)).filter(({ before, after }) => after && !isTest(before.path));
  if (!(await anyLost(project, revisions, 'declared'))) return [];
  const claims = groupBy(await statementsIn(context, 'calls'), ({ text }) => text);
  if (claims.size === 0) return [];
  const holders = await findHolders(
    project,
    revisions.map(({ before }) => before),
    new Set(claims.keys()),
  );
  const held = groupBy(
    [...holders].flatMap(([name, entries]) => entries.map((entry) => ({ name, entry }))),
    ({ entry }) => entry,
  );
  const partsOf = new Map(
    [...claims].map(([name, same]) => [name, new Set(same.flatMap(({ parts }) => parts.map(({ text }) => text)))]),
  );
  const files = await compareWhere(project, revisions, ({ declared }, { before }) => {
    const parts = new Set(held.get(before)?.flatMap(({ name }) => [...(partsOf.get(name) ?? [])]));
    // The line of the function itself or of a constructor, or a parameter on a line of its own.
    const isClue = (name: string, line: string): boolean =>
      claims.has(name)
        ? /[({]/.test(line) && !/^(let|var|return) /.test(line)
        : CONSTRUCTOR.test(name) || (parts.has(name) && !/ = |\(/.test(line.replace(/: [^=]+= .*/, '')));
    return declared.flatMap(([name, line]) => (parts.size > 0 && isClue(name, line) ? [line] : []));
  });
  const found = files.flatMap((file) => {
    const current = groupBy(shapesIn(file.now), ({ name }) => name);
    return shapesIn(file.old).flatMap((old) => {
      const shapes = current.get(old.name)?.filter(({ isType }) => isType === old.isType) ?? [];
      const [now] = shapes;
      if (!now) return [];
      const keepsArity = shapes.some(({ parts }) => parts.length === old.parts.length);
      if (!old.isType && keepsArity && !old.keys?.length && PASSES_BY_POSITION.test(file.before.path)) return [];
      // Its members may have moved to that base.
      if (now.base !== undefined && now.base !== old.base) return [];
      return (claims.get(old.name) ?? [])
        .filter((claim) => fits(old, claim) && !shapes.some((shape) => fits(shape, claim, old)))
        .map((claim) => ({ claim, old, now, file }));
    });
  });
  if (found.length === 0) return [];
  // A namesake in another file may be the one that the doc means.
  const namesakes = await findDefinitions(
    project,
    found.map(({ old }) => old.name),
  );
  // A name that is nowhere now is a missing symbol.
  const { absent } = await findAbsent(
    project,
    found.flatMap(({ claim, old, now }) =>
      lostParts(claim, old, now)
        .map(({ text }) => text)
        .filter(isDistinctive),
    ),
    [],
  );
  const areAliased = await Promise.all(
    found.map(({ claim, old, now, file }) => isAliased(project, file, lostParts(claim, old, now))),
  );
  return found
    .filter((_, at) => !areAliased[at])
    .filter(({ claim, old, now }) => !old.isType || !lostParts(claim, old, now).every(({ text }) => absent.has(text)))
    .flatMap(({ claim, old, now, file }) => {
      const others =
        namesakes.get(old.name)?.definitions.filter(({ path }) => path !== file.after?.path && !isTest(path)) ?? [];
      const meansAnother =
        others.some(({ kind }) => old.isType && kind === 'type') ||
        shapesIn(others).some((shape) => !shape.isType && fits(shape, claim, old));
      if (meansAnother) return [];
      const lost = lostParts(claim, old, now);
      // An example may leave a new parameter out, a base may still take the old spelling, and many files have a `handler`.
      const isWeak =
        lost.length === 0 ||
        (now.base !== undefined && areRespelled(lost, now)) ||
        (!isDistinctive(old.name) && others.length > 1);
      return [{ ...toContradiction(project, claim, old, now, file), isWeak }];
    });
}

/** A parameter that was renamed may still be taken by its old name. */
async function isAliased({ snapshot }: Project, { after }: Comparison, lost: readonly Excerpt[]): Promise<boolean> {
  const lines = (await snapshot.text(after?.path ?? ''))?.split('\n').filter((line) => /alias/i.test(line)) ?? [];
  return (
    lost.length > 0 && lost.every(({ text }) => lines.some((line) => line.replaceAll("'", '"').includes(`"${text}"`)))
  );
}

function shapesIn(outline: readonly Definition[]): Shape[] {
  const members = groupBy(
    outline.filter(({ isLocal }) => !isLocal),
    ({ owner }) => owner,
  );
  return outline.flatMap(({ name, kind, line, owner, parameters, base }): Shape[] => {
    if (kind === 'type')
      return [{ name, isType: true, line, base, parts: members.get(name)?.map((one) => one.name) ?? [], required: [] }];
    if (!parameters) return [];
    const required = parameters.filter((one) => !one.isOptional && one.name !== '...').map((one) => one.name);
    return [
      {
        name: CONSTRUCTOR.test(name) ? (owner ?? name) : name,
        isType: false,
        line,
        parts: parameters.map((one) => one.name),
        keys: parameters.filter((one) => one.isKey).map((one) => one.name),
        required,
      },
    ];
  });
}

/** Whether a shape has all that the doc shows of it, and of an `earlier` one. */
function fits(shape: Shape, { form, parts }: StatedCall, earlier?: Shape): boolean {
  // A class with no constructor takes its fields by name.
  const takesFields = form === 'call' && !shape.parts.some((name) => CONSTRUCTOR.test(name));
  if (shape.isType ? form !== 'type' && !takesFields : form === 'type') return false;
  // An object's keys say nothing of a parameter that takes the object whole.
  const isJudged = (key: string): boolean =>
    (earlier ?? shape).keys?.includes(key) === true && shape.keys?.length !== 0;
  const shown = parts.filter(({ text, isKey }) => !isKey || isJudged(text)).map(({ text }) => text);
  const has = (name: string): boolean => shape.parts.includes(name);
  if (!earlier) return shown.some(has) && (form !== 'signature' || shown.every(has));
  // Members that all left were moved, as to a base class.
  if (shape.isType && !earlier.parts.some(has)) return true;
  const keepsAll = has('...') || shown.every((name) => has(name) || !earlier.parts.includes(name));
  const wasWhole = form === 'signature' && earlier.required.every((name) => shown.includes(name));
  return keepsAll && !(wasWhole && shape.required.some((name) => !shown.includes(name)));
}

function lostParts({ parts }: StatedCall, old: Shape, now: Shape): Excerpt[] {
  return parts.filter(({ text }) => old.parts.includes(text) && !now.parts.includes(text));
}

function areRespelled(lost: readonly Excerpt[], now: Shape): boolean {
  return lost.every(({ text }) => now.parts.some((part) => foldName(part) === foldName(text)));
}

function toContradiction(
  project: Project,
  claim: InDoc<StatedCall>,
  old: Shape,
  now: Shape,
  file: Comparison,
): Contradiction {
  const lost = lostParts(claim, old, now);
  const path = file.after?.path ?? '';
  const signature = ({ name, parts }: Shape): string => quote(`${name}(${parts.join(', ')})`);
  const names = listed(lost.map(({ text }) => quote(text)));
  return {
    doc: claim.doc,
    excerpt: lost[0] ?? claim,
    key: `${old.name}()`,
    revision: file,
    holds: definesThat(project, (outline) =>
      shapesIn(outline).some(
        (shape) => shape.name === old.name && shape.isType === old.isType && fits(shape, claim, old),
      ),
    ),
    place: { path, line: now.line },
    message: (when) =>
      old.isType
        ? `The doc shows ${quote(old.name)} with ${names}, which it lost in ${quote(path)}${when}.`
        : `The doc shows ${quote(old.name)} ${lost.length > 0 ? `with ${names}` : 'as it was'}, but in ${quote(path)} it went from ${signature(old)} to ${signature(now)}${when}.`,
  };
}
