import { type Doc, isPlan } from '../../engine/doc.js';
import { counted, quote } from '../../engine/finding.js';
import { planStatus } from '../../engine/plan-status.js';
import type { Project } from '../../engine/project.js';
import type { TextEdit } from '../../engine/repair.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import type { FrontMatterItem } from '../../facts/types.js';
import { commitEvidence } from '../../history/commit-evidence.js';
import { dayOf, daysBefore, daysBetween } from '../../history/days.js';
import { isBeingEdited } from '../../history/last-edit.js';
import { isOwnCommit } from '../../history/own-commits.js';
import { wasTouchedSince } from '../../history/source-changes.js';
import { isTemplate } from '../../standing/templates.js';
import { replaceItem } from '../front-matter/edit.js';
import { allowedValues } from './allowed-values.js';
import { eachCurrentDoc } from './each-doc.js';

const DEFAULT_DORMANT_DAYS = 30;
const ACTIVE = /^(active|in[-_ ]?progress|ongoing|wip|doing|started|underway)$/i;
const RESTING = ['dormant', 'stalled', 'paused', 'on-hold', 'inactive', 'stale'];
const LOG_LENGTH = 5;

export const dormantPlan: Rule = {
  id: 'dormant-plan',
  severity: 'warning',
  description: 'A plan is marked active, and neither it nor its sources have changed for 30 days.',
  advice: 'Mark it dormant or done, so that nobody takes it for current work.',
  example: '`status: active` in `plans/search.md`, last touched four months ago.',
  whenToDisable: 'When work on a plan leaves no trace in this repository.',
  runsIn: 'audit',
  check: (context) => eachCurrentDoc(context, (doc) => judge(context, doc)),
};

async function judge({ project, checked, unverifiable }: RuleContext, doc: Doc): Promise<Problem | undefined> {
  if (!isPlan(doc.path, doc.facts) || isTemplate(doc.path)) return undefined;
  const { history, workspace, config } = project;
  const status = await planStatus(project, doc);
  if (!status || !ACTIVE.test(status.text) || (await isBeingEdited(project, doc))) return undefined;
  const limit = config.audit?.dormant ?? DEFAULT_DORMANT_DAYS;
  const last = (await history.commits(doc.path, { limit: LOG_LENGTH }))?.find((commit) => !isOwnCommit(commit));
  (last ? checked : unverifiable)(doc.path);
  if (!last || daysBetween(last.date, workspace.now) < limit) return undefined;
  const sources = project.references().declaredSources(doc);
  const patterns = sources.map(({ pattern }) => pattern);
  const work = await wasTouchedSince(project, patterns, { date: daysBefore(workspace.now, limit).toISOString() });
  if (work !== false) return undefined;
  const idle = sources.length > 0 ? `, and its sources have not changed for ${counted(limit, 'day')}` : '';
  const word = restingWord(project, doc, status.text);
  const inFrontMatter = status.line <= (doc.facts.frontMatter?.endLine ?? 0);
  const edit = word && (inFrontMatter ? replaceItem(doc, status, word) : rewrite(doc, status, word));
  return {
    path: doc.path,
    line: status.line,
    column: status.column,
    target: status.text,
    key: '',
    message: `This plan is marked ${quote(status.text)}. It was last touched on ${dayOf(last)}${idle}.`,
    evidence: [commitEvidence(last)],
    weight: daysBetween(last.date, workspace.now),
    repair: async () =>
      edit
        ? {
            summary: `Mark the plan ${quote(word)}`,
            proof: `It was last touched on ${dayOf(last)}${idle}.`,
            edits: [edit],
            needsApproval: true,
          }
        : undefined,
  };
}

/** A word that the config allows, in the letter case of the one that it replaces. */
function restingWord(project: Project, { path }: Doc, current: string): string | undefined {
  const allowed = allowedValues(project, path, 'status');
  if (allowed.length > 0) return allowed.find((value) => RESTING.some((word) => foldKey(word) === foldKey(value)));
  return /^[A-Z]/.test(current) ? 'Dormant' : 'dormant';
}

function rewrite({ path }: Doc, { line, column, written }: FrontMatterItem, newText: string): TextEdit {
  return { path, line, column, oldText: written, newText };
}
