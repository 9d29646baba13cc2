import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import type { Repair } from '../../engine/repair.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { isDistinctive, quotedName } from '../../facts/claims/names.js';
import type { Scope, Trace } from '../../history/trace.js';
import { latestChanges } from '../../history/trace.js';
import { readText } from '../../history/versions.js';
import type { TreeEntry } from '../../repo/tree.js';
import { surroundingsOf } from './surroundings.js';

/** A repair that follows a rename, unless the sentence names something that stayed behind or was dropped on the way. */
export async function unlessLeftBehind(
  scope: Scope,
  doc: Doc,
  at: Excerpt,
  trace: Pick<Trace, 'was' | 'target' | 'commit'>,
  repair: Repair,
): Promise<Repair | undefined> {
  const { project } = scope;
  const now = trace.target && project.tree.get(trace.target.path);
  if (!now) return repair;
  const { passage } = await surroundingsOf(project, doc, at);
  const names = [...passage.matchAll(/`([^`]+)`/g)].flatMap(([, text = '']) => {
    const name = quotedName(text);
    return name && (isDistinctive(name) || /^[A-Z]|\(/.test(text)) ? name : [];
  });
  const then = names.length > 0 ? await formerEntry(scope, trace) : undefined;
  if (!then || then.sha === now.sha) return repair;
  const [before, after] = await Promise.all([wordsOf(project, then), wordsOf(project, now)]);
  return names.some((name) => before.has(name) && !after.has(name)) ? undefined : repair;
}

async function formerEntry(
  scope: Scope,
  { was = '', commit }: Pick<Trace, 'was' | 'commit'>,
): Promise<TreeEntry | null | undefined> {
  if (commit?.parent) return scope.project.history.entryAt(commit.parent, was);
  return (await latestChanges(scope)).find(({ before }) => before?.path === was)?.before;
}

async function wordsOf(project: Project, entry: TreeEntry): Promise<Set<string>> {
  const text = (await readText(project, entry)) ?? '';
  return new Set([...(text.match(/\w+/g) ?? []), ...(text.match(/--[\w-]+/g) ?? [])]);
}
