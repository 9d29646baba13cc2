import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { isPrompt } from '../../standing/audience.js';
import { folderOf, isWithin, nameOf } from '../../util/paths.js';
import { isPlaceholder } from '../claims/paths/common-names.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { speaksOfAnExample } from '../claims/wording.js';
import type { LinkUse } from './link-use.js';

/** Such as `HOME_PAGE`, for a script to fill in. */
const SLOT = /^[A-Z]+(_[A-Z]+)+$/;
const TRANSLATION = /(^|\/)(i18n|locales?|translations?)\/[a-z]{2}(-\w+)?\/.+\//;

/** A slot, or a link in a prompt, which is never rendered: its author shows how to write a link by writing one. */
export async function isSample(project: Project, use: LinkUse): Promise<boolean> {
  const { link, refutation } = use;
  if (refutation.missing === 'path' && SLOT.test(link.url) && !project.tree.hasName(`${link.url}.md`)) return true;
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

/**
 * Whether a target that was never here may be supplied by others: by a site's build, by the original of a translation,
 * or by the project that a prompt is copied to.
 */
export function mayBeElsewhere(project: Project, use: LinkUse): boolean {
  const { path, refutation } = use;
  if (refutation.missing === 'path' && (refutation.route !== undefined || TRANSLATION.test(path))) return true;
  return promptOf(project, use) !== undefined && !isWithin(refutation.path, folderOf(path));
}

function promptOf(project: Project, { path, refutation }: LinkUse): Doc | undefined {
  const doc = project.doc(path);
  return doc && refutation.missing === 'path' && isPrompt(project.tree, doc) ? doc : undefined;
}
