import type { Change } from '../../../engine/change.js';
import type { Project } from '../../../engine/project.js';
import type { RuleContext } from '../../../engine/rule.js';
import { latestChange } from '../../../history/latest-change.js';
import { findGainingCommit, readText, type VersionTest, versionAt } from '../../../history/versions.js';
import type { Commit } from '../../../repo/repository.js';
import type { TreeEntry } from '../../../repo/tree.js';
import { type LineLink, signatureOf } from './line-links.js';

/** The linked file as it was when the link was right. */
export interface LinkOrigin {
  readonly entry: TreeEntry;
  /** The commit that wrote the link. In a change there is none: the base stands for it. */
  readonly commit?: Commit;
}

/** `null` when the link is as new as the tree, `undefined` when history cannot say. */
export async function findOrigin(context: RuleContext, link: LineLink): Promise<LinkOrigin | null | undefined> {
  const { project, change } = context;
  const { doc, target } = link;
  const latest = await latestChange(context);
  if (latest?.file(doc.path) && !(await wasAtBase(project, latest, link))) return null;
  if (change) {
    const entry = change.baseTree.get(change.pathBefore(target.path));
    return entry ? { entry } : null;
  }
  return originInHistory(project, link, latest);
}

/** `latest` is the change, committed or not, that lies after the history in question. */
export async function originInHistory(
  project: Project,
  link: LineLink,
  latest?: Change,
): Promise<LinkOrigin | undefined> {
  const { doc, target } = link;
  const committedPath = (path: string): string => latest?.pathBefore(path) ?? path;
  const commit = await findGainingCommit(project, committedPath(doc.path), await hasSameLink(project, link));
  const entry = commit && (await versionAt(project, committedPath(target.path), commit.sha));
  return entry ? { entry, commit } : undefined;
}

/** The linked file as it was when the doc was last edited. */
export async function versionAtLastEdit(project: Project, { doc, target }: LineLink): Promise<TreeEntry | undefined> {
  const edit = (await project.history.commits(doc.path, { limit: 1 }))?.[0];
  return (edit && (await versionAt(project, target.path, edit.sha))) ?? undefined;
}

async function wasAtBase(project: Project, change: Change, link: LineLink): Promise<boolean> {
  const before = change.file(link.doc.path)?.before;
  return before !== undefined && (await hasSameLink(project, link))(before);
}

async function hasSameLink(project: Project, link: LineLink): Promise<VersionTest> {
  const text = (await project.snapshot.text(link.doc.path)) ?? '';
  const signature = signatureOf(text, link);
  const current = signature(text);
  return async (entry) => current !== '' && signature((await readText(project, entry)) ?? '') === current;
}
