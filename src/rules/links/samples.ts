import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { isPrompt } from '../../standing/audience.js';
import { folderOf, isWithin, nameOf } from '../../util/paths.js';
import { isPlaceholder } from '../claims/paths/common-names.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { speaksOfAnExample } from '../claims/wording.js';
import type { LinkUse } from './link-use.js';

/** A prompt is never rendered, so its author shows how to write a link by writing one. */
export async function isSample(project: Project, use: LinkUse): Promise<boolean> {
  const { link, refutation } = use;
  const doc = promptOf(project, use);
  if (doc && followsLeakyFence(doc, link.line)) return true;
  if (!doc || project.tree.named(nameOf(refutation.path)).length > 0) return false;
  if (link.isImage || /^(\w+:)?[a-z_]+$/i.test(link.url) || isPlaceholder(link.url)) return true;
  return speaksOfAnExample(await surroundingsOf(project, doc, { ...link, text: '' }));
}

/** A fence inside a sample of Markdown closes it too early, and the rest of the sample turns into prose. */
function followsLeakyFence({ facts }: Doc, line: number): boolean {
  const before = facts.codeBlocks.filter((block) => block.line < line);
  const leak = before.findLastIndex(({ language, text }) => /^(md|markdown)$/.test(language) && /^```\w/m.test(text));
  // The fence that was meant to close the sample opens a block with no language.
  return leak >= 0 && before.slice(leak + 1).every(({ language }) => language !== '');
}

/** What a prompt names beyond its own folder may lie in the project that it is copied to. */
export function mayBeElsewhere(project: Project, use: LinkUse): boolean {
  return promptOf(project, use) !== undefined && !isWithin(use.refutation.path, folderOf(use.path));
}

function promptOf(project: Project, { path, refutation }: LinkUse): Doc | undefined {
  const doc = project.doc(path);
  return doc && refutation.missing === 'path' && isPrompt(project.tree, doc) ? doc : undefined;
}
