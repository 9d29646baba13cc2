import type { RuleId, Severity } from '../config/rule-ids.js';
import type { LiveFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { getOrCreate } from '../repo/collections.js';
import { folderOf, nameOf } from '../repo/paths.js';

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

/** Gives how much mending a finding is worth: its gravity, times how much its file is read. */
export function weighFindings(project: Project, alwaysLoaded: ReadonlySet<string>): (finding: LiveFinding) => number {
  const readership = new Map<string, number>();
  const readersOf = (path: string): number => {
    const doc = project.doc(path);
    if (doc?.isRecord) return 0.05;
    // An agent follows these blindly, and every newcomer starts at the others.
    if (alwaysLoaded.has(path) || (folderOf(path) === '' && /^(readme|contributing)\./i.test(path))) return 4;
    const references = [path, ...(/^(readme|_?index)\./i.test(nameOf(path)) ? [folderOf(path)] : [])]
      .flatMap((target) => project.references().to(target))
      .filter(({ doc: from }) => !from.isRecord);
    const inbound = new Set(references.map(({ doc: from }) => from)).size;
    const isPublished = doc && project.sites.get(doc.site)?.navigation?.reaches(path);
    return Math.min((isPublished || !doc ? 1 : 0.4) + Math.log2(1 + inbound) / 2, 3.5);
  };
  return ({ rule, severity, path, weight = 0 }) => {
    const size = rule === 'orphan-doc' ? 1 : 1 + Math.log10(1 + weight) / 3;
    return BY_SEVERITY[severity] * (BY_RULE[rule] ?? 1) * size * getOrCreate(readership, path, () => readersOf(path));
  };
}
