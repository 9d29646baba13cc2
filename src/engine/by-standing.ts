import type { RuleId } from '../config/rule-ids.js';
import { splitUrl } from '../sites/url.js';
import { isNamedAsRecord } from '../standing/names.js';
import { folderOf, isWithin, joinPath } from '../util/paths.js';
import type { Doc } from './doc.js';
import { type Evidence, quote } from './finding.js';
import type { Project } from './project.js';
import type { Repair } from './repair.js';
import type { Raised } from './run-rules.js';

// What follows from a doc's standing, whichever rule found the problem.

/** What a reader of a generated page runs into, and what the config asks for by name. */
const FOR_GENERATED: readonly RuleId[] = [
  'broken-link',
  'broken-anchor',
  'undefined-reference',
  'dead-url',
  'frontmatter-invalid',
  'banned-pattern',
  'outdated-index',
];

export function isAnswerable(project: Project, { rule, problem }: Raised): boolean {
  const doc = project.doc(problem.path);
  if (doc && rule.id === 'undefined-reference' && isOfThePast(project, doc.path) && !usesReferences(doc)) return false;
  // The original of an exact copy answers for both.
  if (doc?.standing === 'generated')
    return FOR_GENERATED.includes(rule.id) && project.tree.get(doc.source ?? '')?.sha !== doc.entry.sha;
  if (doc?.home === undefined || rule.id !== 'broken-link') return doc?.standing !== 'foreign';
  // What lies outside a template is for the project that it is copied into.
  const target = joinPath(folderOf(doc.path), splitUrl(problem.target)?.path ?? '');
  return target !== undefined && !problem.target.startsWith('/') && isWithin(target, doc.home);
}

/** Logs and minutes mark their entries as in `[cart][ci]`. One that defines no reference means no link by that. */
function usesReferences({ facts }: Doc): boolean {
  return facts.links.some(({ form }) => form === 'definition') || facts.undefinedReferences.some(({ voids }) => voids);
}

/** A changelog tells of the past also when a program writes it. */
export function isOfThePast(project: Project, path: string): boolean {
  const standing = project.doc(path)?.standing;
  return standing === 'record' || (standing === 'generated' && isNamedAsRecord(path, project.config.records));
}

export function whereToMend(project: Project, path: string): Evidence[] {
  const source = project.doc(path)?.source;
  return source === undefined
    ? []
    : [{ message: `This doc is generated. Mend it through ${quote(source)}.`, path: source }];
}

/** A repair as far as the docs that it edits allow: as it is, for approval, or not at all. */
export function permitted(project: Project, rule: string, repair: Repair | undefined): Repair | undefined {
  // The index is the one generated file that is ours.
  if (!repair || rule === 'outdated-index') return repair;
  const docs = repair.edits.flatMap(({ path }) => project.doc(path) ?? []);
  if (docs.some(({ standing }) => standing === 'generated' || standing === 'foreign')) return undefined;
  const isUnsure = docs.some(({ standing, isDoubtful }) => standing === 'record' || isDoubtful);
  return isUnsure ? { ...repair, needsApproval: true } : repair;
}
