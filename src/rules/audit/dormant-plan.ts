import type { Doc } from '../../engine/doc.js';
import { counted, quote } from '../../engine/finding.js';
import { planStatus } from '../../engine/plan-status.js';
import type { Project } from '../../engine/project.js';
import type { TextEdit } from '../../engine/repair.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import type { FrontMatterItem } from '../../facts/types.js';
import { dayOf, daysBefore, daysBetween } from '../../history/days.js';
import { commitEvidence } from '../../history/evidence.js';
import { isBeingEdited } from '../../history/last-edit.js';
import { isOwnCommit } from '../../history/own-commits.js';
import { wasTouchedSince } from '../../history/source-changes.js';
import { isNamedAsRecord } from '../../standing/names.js';
import { statusInName } from '../../standing/self-report.js';
import { isTemplate } from '../../standing/templates.js';
import { nameOf } from '../../util/paths.js';
import { replaceItem } from '../front-matter/edit.js';
import { renameFile } from '../housekeeping/move-files.js';
import { dormantDays, isPlanDoc } from '../housekeeping/plans.js';
import { allowedValues } from './allowed-values.js';
import { eachCurrentDoc } from './each-doc.js';

const ACTIVE = /^(active|in[-_ ]?progress|ongoing|wip|doing|started|underway)$/i;
const RESTING = ['dormant', 'stalled', 'paused', 'on-hold', 'inactive', 'stale'];
const LOG_LENGTH = 5;

export const dormantPlan: Rule = {
  id: 'dormant-plan',
  severity: 'warning',
  description: 'A plan is marked active, though it and its sources are idle for 30 days, or all its tasks are ticked.',
  advice: 'Mark it dormant or done, so that nobody takes it for current work.',
  example: '`status: active` in `plans/search.md`, last touched four months ago.',
  whenToDisable: 'When work on a plan leaves no trace in this repository.',
  runsIn: 'audit',
  async check(context) {
    const ticked = context.docs.flatMap((doc) => allTicked(context.project, doc) ?? []);
    const done = new Set(ticked.map(({ path }) => path));
    return [
      ...ticked,
      ...(await eachCurrentDoc(context, async (doc) => (done.has(doc.path) ? undefined : judge(context, doc)))),
    ];
  },
};

/** `NAME_active.md` with no task left is `NAME_complete.md`. */
function allTicked(project: Project, doc: Doc): Problem | undefined {
  const { path, report } = doc;
  const status = statusInName(path) ?? '';
  if (
    !ACTIVE.test(status) ||
    report?.openTasks !== 0 ||
    isTemplate(path) ||
    isNamedAsRecord(path, project.config.records)
  )
    return undefined;
  const renamed = path.replace(
    /active(?=\.\w+$)/i,
    status === 'ACTIVE' ? 'COMPLETE' : status === 'Active' ? 'Complete' : 'complete',
  );
  const proof = `All its tasks are ticked, ${report.doneTasks} of ${report.doneTasks}.`;
  return {
    path,
    line: 1,
    column: 1,
    target: nameOf(path),
    key: 'ticked',
    message: `This plan is named ${quote(status)}, and all its tasks are ticked.`,
    suggestion: nameOf(renamed),
    repair: async () => ({
      summary: `Rename the plan to ${quote(nameOf(renamed))}`,
      proof,
      ...(await renameFile(project, path, renamed)),
    }),
  };
}

async function judge({ project, checked, unverifiable }: RuleContext, doc: Doc): Promise<Problem | undefined> {
  if (!isPlanDoc(doc) || isTemplate(doc.path)) return undefined;
  const { history, workspace } = project;
  const stated = await planStatus(project, doc);
  const status = stated ?? { line: 1, column: 1, text: statusInName(doc.path) ?? '', written: '' };
  if (!ACTIVE.test(status.text) || (await isBeingEdited(project, doc))) return undefined;
  const limit = dormantDays(project);
  const last = (await history.commits(doc.path, { limit: LOG_LENGTH }))?.find((commit) => !isOwnCommit(commit));
  (last ? checked : unverifiable)(doc.path);
  if (!last || daysBetween(last.date, workspace.now) < limit) return undefined;
  const sources = project.references().declaredSources(doc);
  const patterns = sources.map(({ pattern }) => pattern);
  const work = await wasTouchedSince(project, patterns, { date: daysBefore(workspace.now, limit).toISOString() });
  if (work !== false) return undefined;
  const idle = sources.length > 0 ? `, and its sources have not changed for ${counted(limit, 'day')}` : '';
  const word = stated && restingWord(project, doc, status.text);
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
