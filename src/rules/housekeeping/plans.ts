import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { isPlan } from '../../standing/names.js';
import { statusInName } from '../../standing/self-report.js';

const DEFAULT_DORMANT_DAYS = 30;

export function dormantDays({ config }: Project): number {
  return config.audit?.dormant ?? DEFAULT_DORMANT_DAYS;
}

/** `search_active.md` is a plan wherever it lies, and `tab-complete.md` only among plans. */
export function isPlanDoc({ path, facts, report }: Doc): boolean {
  const isNamedSo =
    statusInName(path) !== undefined && (/_[a-z]+\.\w+$/i.test(path) || report?.openTasks !== undefined);
  return isNamedSo || isPlan(path, facts);
}

/** What a plan's text says of its status, or else its name. */
export function planStatusText({ path, facts, report }: Doc): string | undefined {
  return fieldText(facts, 'status') ?? report?.status?.text ?? statusInName(path);
}
