import type { RuleId, Severity } from '../config/rule-ids.js';
import type { Doc } from '../engine/doc.js';
import type { LiveFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { waysOn } from '../rules/audit/ways-on.js';
import { groupBy } from '../util/collections.js';

const BY_SEVERITY: Readonly<Record<Severity, number>> = { error: 10, warning: 6, notice: 1 };

/** Where a finding harms a reader more, or less, than its severity says. */
const BY_RULE: Readonly<Partial<Record<RuleId, number>>> = {
  'config-invalid': 10,
  'dead-doc': 2,
  'undocumented-code': 3,
  'broken-anchor': 0.4,
  'outdated-date': 0.3,
  'frontmatter-schema': 0.5,
  'review-overdue': 0.5,
  'stale-doc': 0.6,
};

const FRONT_PAGE = /^(\.github\/)?(readme|contributing)\.\w+$/i;
/** By how many links it takes to get to a doc from the front page. */
const BY_DISTANCE = [4, 2, 1.2, 0.7];
const OUT_OF_THE_WAY = 0.4;
const PUBLISHED = 1.5;
const RECORD = 0.05;

/** Gives how much mending a finding is worth: its gravity, times how much its file is read. */
export function weighFindings(project: Project, alwaysLoaded: readonly string[]): (finding: LiveFinding) => number {
  // An agent follows these blindly, and every newcomer starts at the others.
  const front = project.docs.filter(({ path }) => FRONT_PAGE.test(path) || alwaysLoaded.includes(path));
  const distances = new Map(front.map((doc) => [doc, 0]));
  for (const [doc, distance] of distances) {
    for (const next of doc.standing !== 'living' ? [] : waysOn(project, doc))
      if (!distances.has(next)) distances.set(next, distance + 1);
  }
  const current = project.docs.filter(({ standing }) => standing === 'living');
  const inbound = groupBy(
    current.flatMap((doc) => waysOn(project, doc)),
    (doc) => doc,
  );
  const readersOf = (doc: Doc | undefined): number => {
    if (!doc) return 1;
    if (doc.standing !== 'living') return RECORD;
    const byDistance = BY_DISTANCE[distances.get(doc) ?? Infinity] ?? OUT_OF_THE_WAY;
    const isPublished = project.sites.get(doc.site)?.navigation?.reaches(doc.path);
    return Math.max(byDistance, isPublished ? PUBLISHED : 0) + Math.log2(1 + (inbound.get(doc)?.length ?? 0)) / 4;
  };
  return ({ rule, severity, path, weight = 0 }) => {
    const size = 1 + Math.log10(1 + weight) / 3;
    return BY_SEVERITY[severity] * (BY_RULE[rule] ?? 1) * size * readersOf(project.doc(path));
  };
}
