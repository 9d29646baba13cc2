import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { GITHUB } from '../../sites/github.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { isPrompt } from '../../standing/audience.js';
import { folderOf, isWithin, joinPath, nameOf, relativePath } from '../../util/paths.js';
import { isMadeUpPath } from '../claims/paths/common-names.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { speaksOfAnExample } from '../claims/wording.js';
import type { LinkUse } from './link-use.js';

/** Such as `HOME_PAGE`, for a script to fill in. */
const SLOT = /^[A-Z]+(_[A-Z]+)+$/;
const TRANSLATION = /(^|\/)(i18n|locales?|translations?)\/[a-z]{2}(-\w+)?\/.+\//;

/** Whether a link to a missing file is likely to be meant as it is. */
export async function isExcused(project: Project, use: LinkUse): Promise<boolean> {
  const { tree } = project;
  const doc = project.doc(use.path);
  if (!doc || use.refutation.missing !== 'path') return false;
  if (SLOT.test(use.link.url) && !tree.hasName(`${use.link.url}.md`)) return true;
  const isForModels = isPrompt(tree, doc) || (use.link.isImage && agentFileKind(doc.path) !== undefined);
  return isForModels ? isSample(project, doc, use) : worksInOriginal(project, doc, use);
}

/** Whether a target that was never here may come from a site's build, or the project that a prompt is copied to. */
export function mayBeElsewhere(project: Project, { path, refutation }: LinkUse): boolean {
  const doc = project.doc(path);
  if (!doc || refutation.missing !== 'path') return false;
  return refutation.route !== undefined || (isPrompt(project.tree, doc) && !isWithin(refutation.path, folderOf(path)));
}

/** A prompt is never rendered, so its author shows how to write a link by writing one. */
async function isSample(project: Project, doc: Doc, { link, refutation }: LinkUse): Promise<boolean> {
  if (followsLeakyFence(doc, link.line)) return true;
  if (project.tree.hasName(nameOf(refutation.path))) return false;
  if (link.isImage || /^(\w+:)?[a-z_]+$/i.test(link.url) || isMadeUpPath(link.url)) return true;
  return speaksOfAnExample(await surroundingsOf(project, doc, { ...link, text: '' }));
}

/** A fence inside a sample of Markdown closes it too early, and the rest of the sample turns into prose. */
function followsLeakyFence({ facts }: Doc, line: number): boolean {
  const before = facts.codeBlocks.filter((block) => block.line < line);
  const leak = before.findLastIndex(({ language, text }) => /^(md|markdown)$/.test(language) && /^```\w/m.test(text));
  // The fence that was meant to close the sample opens a block with no language.
  return leak >= 0 && before.slice(leak + 1).every(({ language }) => language !== '');
}

/** A build may lay a translation over its original, so that what is not translated comes from there. */
function worksInOriginal({ tree }: Project, { path, site }: Doc, { refutation }: LinkUse): boolean {
  if (site !== GITHUB || !TRANSLATION.test(path)) return false;
  const way = relativePath(folderOf(path), refutation.path);
  return tree
    .named(nameOf(path))
    .some((other) => !TRANSLATION.test(other.path) && tree.get(joinPath(folderOf(other.path), way) ?? ''));
}
