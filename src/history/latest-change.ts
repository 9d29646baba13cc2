import { hasDocName } from '../config/file-roles.js';
import { type Change, openChange } from '../engine/change.js';
import type { Doc } from '../engine/doc.js';
import { isSkipped } from '../engine/fact-store.js';
import type { Project } from '../engine/project.js';
import type { RuleContext } from '../engine/rule.js';
import type { DocFacts } from '../facts/types.js';
import type { Commit } from '../repo/repository.js';
import type { Standing } from '../standing/standing.js';

/** The step that led to this tree, where history alone does not show it: the change under review, or edits on disk. */
export async function latestChange({
  project,
  change,
}: Pick<RuleContext, 'project' | 'change'>): Promise<Change | undefined> {
  return change ?? project.derive(uncommittedChange);
}

export async function uncommittedChange({ workspace, tree }: Project): Promise<Change | undefined> {
  if (tree.isCommitted || tree.commit === undefined) return undefined;
  return openChange(workspace, await workspace.repository.tree(tree.commit), tree);
}

/** The docs whose claims count. In a change that puts no claim at risk, only those that it edits. */
export function docsToJudge(
  { docs, change }: RuleContext,
  isAnyAtRisk: (change: Change) => boolean,
  standings: readonly Standing[] = ['living'],
): Doc[] {
  const wantsAll = !change || isAnyAtRisk(change);
  return docs.filter(({ standing, path }) => standings.includes(standing) && (wantsAll || change.file(path)));
}

/** Whether a doc had some words before a change, in any markup, or took them over from another doc. */
export async function wasWrittenBefore(change: Change, doc: Doc, words: string): Promise<boolean> {
  const own = change.file(doc.path);
  if (!own || (await change.texts(own))?.before.includes(words)) return true;
  const others = change.files.filter(({ before }) => before && hasDocName(before.path));
  const texts = await Promise.all(others.map(change.texts));
  return texts.some((both) => both?.before.includes(words) && !both.after.includes(words));
}

/** What a doc said before a change. Its facts are cached, so this is cheaper than its text. */
export async function factsBefore({ workspace }: Project, change: Change, doc: Doc): Promise<DocFacts | undefined> {
  const file = change.file(doc.path);
  if (!file) return doc.facts;
  const facts = file.before && (await workspace.facts.doc(file.before, doc.site.syntax(doc.path)));
  return isSkipped(facts) ? undefined : facts;
}

export async function newestCommit({ history }: Project): Promise<Commit | undefined> {
  return (await history.commits('', { limit: 1 }))?.[0];
}
