import type { Doc } from '../../engine/doc.js';
import { isSkipped } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { findDate, readDate, UPDATED_KEYS } from '../../facts/front-matter/dates.js';
import { dayOf, daysBetween } from '../../history/days.js';
import { commitEvidence } from '../../history/evidence.js';
import { lastRealEdit } from '../../history/last-edit.js';
import { isOwnCommit } from '../../history/own-commits.js';
import { readText } from '../../history/versions.js';
import type { TreeEntry } from '../../repo/tree.js';
import { replaceItem } from '../front-matter/edit.js';
import { eachCurrentDoc } from './each-doc.js';

/** An author writes today's date, and the squashed commit gets that of the merge. */
const DAYS_UNTIL_MERGED = 7;
const SLIGHT_SHARE = 0.05;

export const outdatedDate: Rule = {
  id: 'outdated-date',
  severity: 'warning',
  description: "A doc's `last_updated` is earlier than its last real edit.",
  advice: 'Set it to the day of that edit. `docsteward fix` does so.',
  example: '`last_updated: 2026-01-05` in a doc that was rewritten on 2026-03-02.',
  whenToDisable: 'When the date means the last major revision, and small edits are meant to leave it alone.',
  runsIn: 'audit',
  check: (context) => eachCurrentDoc(context, (doc) => judge(context, doc)),
};

async function judge({ project, checked, unverifiable }: RuleContext, doc: Doc): Promise<Problem | undefined> {
  const stated = findDate(doc.facts, UPDATED_KEYS);
  const item = stated?.field.items[0];
  if (!item) return undefined;
  const edit = await lastRealEdit(project, doc.path);
  (edit ? checked : unverifiable)(doc.path);
  // A doc that a fix created is dated by that fix, however late it was merged.
  if (!edit || isOwnCommit(edit) || dayOf(edit) <= stated.day) return undefined;
  const isNear = daysBetween(stated.day, dayOf(edit)) <= DAYS_UNTIL_MERGED;
  const earlier = (edit.parent && (await project.history.entryAt(edit.parent, doc.path))) || undefined;
  const before = earlier && (await dayStatedIn(project, doc, earlier));
  // An edit that sets the date has chosen it.
  if (before !== stated.day && (isNear || before !== undefined)) return undefined;
  const reading = readDate(item.text);
  if (reading?.kind === 'quarter' && dayOf(edit) <= reading.lastDay) return undefined;
  const isSlight = earlier !== undefined && (await differSlightly(project, earlier, doc.entry));
  const value = reading?.kind === 'date' && reading.hasTime ? edit.date : dayOf(edit);
  const change = replaceItem(doc, item, value);
  const key = quote(stated.field.key);
  return {
    path: doc.path,
    line: item.line,
    column: item.column,
    target: item.text,
    key: '',
    severity: isSlight ? 'notice' : undefined,
    message: `${key} says ${reading?.kind === 'quarter' ? quote(item.text) : stated.day}, and the doc was last edited on ${dayOf(edit)}.`,
    evidence: [commitEvidence(edit)],
    suggestion: value,
    weight: daysBetween(stated.day, dayOf(edit)),
    repair: async () =>
      change && {
        summary: `Set ${key} to ${dayOf(edit)}`,
        proof: `The last edit to the text is ${edit.sha.slice(0, 7)}, of that day.`,
        edits: [change],
        ...(isSlight && { needsApproval: true }),
      },
  };
}

async function dayStatedIn({ workspace }: Project, doc: Doc, version: TreeEntry): Promise<string | undefined> {
  const facts = await workspace.facts.doc(version, doc.site.syntax(doc.path));
  return facts && !isSkipped(facts) ? findDate(facts, UPDATED_KEYS)?.day : undefined;
}

/** Few people count a mended word as an update. */
async function differSlightly(project: Project, one: TreeEntry, other: TreeEntry): Promise<boolean> {
  const [was = new Set<string>(), is = new Set<string>()] = await Promise.all(
    [one, other].map(async (entry) => new Set((await readText(project, entry))?.split('\n'))),
  );
  const kept = [...is].filter((line) => was.has(line)).length;
  return kept >= (1 - SLIGHT_SHARE) * Math.max(was.size, is.size);
}
