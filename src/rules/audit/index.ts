import type { Rule } from '../../engine/rule.js';
import { contextBudget } from './context-budget.js';
import { deadDoc } from './dead-doc.js';
import { dormantPlan } from './dormant-plan.js';
import { inconsistentTerm } from './inconsistent-term.js';
import { missingDoc } from './missing-doc.js';
import { oneWayLink } from './one-way-link.js';
import { orphanDoc } from './orphan-doc.js';
import { outdatedDate } from './outdated-date.js';
import { outdatedIndex } from './outdated-index.js';
import { reviewOverdue } from './review-overdue.js';
import { undocumentedCode } from './undocumented-code.js';

export const AUDIT_RULES: readonly Rule[] = [
  reviewOverdue,
  outdatedDate,
  orphanDoc,
  oneWayLink,
  inconsistentTerm,
  dormantPlan,
  undocumentedCode,
  deadDoc,
  missingDoc,
  outdatedIndex,
  contextBudget,
];
