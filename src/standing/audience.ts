import type { Tree } from '../repo/tree.js';
import { nameOf } from '../util/paths.js';
import { agentFileKind, kindIn } from './agent-files.js';
import { isPlan } from './names.js';
import { isProposed, isUnderWay, statusOf } from './self-report.js';
import type { Unjudged } from './sources.js';

const CONTRIBUTOR_DOC =
  /(^|\/)\.(claude|cursor|agents|codex|github)\/|(^|[/._-])(contribut\w*|develop(ment|ing)?|hacking|architecture|internals?|maintain\w*|releasing|onboarding)([/._-]|$)/i;
const PROMPT_FILE = /(^|\/)\.(claude|cursor|agents|codex|kiro|windsurf|opencode|roo)\/|\.mdc$/;
const DESIGN = /(^|\/)(specs?|designs?|plans?|proposals?|rfcs?)\/(?!readme|index)/i;
const FEW_STRANGERS = 3;
const MANY_TASKS = 20;

/** Whether a doc is for those who work on this repository. Others may speak of their reader's own project. */
export function isForContributors({ path }: Unjudged): boolean {
  return agentFileKind(path) !== undefined || CONTRIBUTOR_DOC.test(path);
}

/** Whether a doc is written for a model alone. People read `AGENTS.md` too. */
export function isPrompt(tree: Tree, doc: Unjudged): boolean {
  const kind = kindIn(tree, doc.path);
  return kind ? kind !== 'instructions' : PROMPT_FILE.test(doc.path) && !isReadme(doc);
}

/** Whether a doc is part of a product's manual, where common names such as `src/index.js` are the reader's. */
export function isManual(doc: Unjudged): boolean {
  return doc.site.renderer !== 'github' && !isReadme(doc) && !isForContributors(doc);
}

export function isReadme({ path }: Unjudged): boolean {
  return /^readme\b/i.test(nameOf(path));
}

/** Whether enough of the things that a doc names are here for it to be about this repository. */
export function isMostlyKnown(known: number, named: number): boolean {
  return named - known <= FEW_STRANGERS + known;
}

/**
 * Whether a living doc may tell of what is to come, or was to: a draft, a roadmap, a design, a plan or a long list of
 * tasks. Some teams keep theirs true, and a status that says it is under way shows that.
 */
export function looksAhead(doc: Unjudged): boolean {
  const { path, facts, site, report } = doc;
  const isLoose = site.renderer === 'github';
  if ((isLoose && isProposed(report?.status?.text)) || /(^|[._-])roadmap[._-]|^todos?\./i.test(nameOf(path)))
    return true;
  if (isUnderWay(statusOf(doc)) || agentFileKind(path) !== undefined) return false;
  if (DESIGN.test(path)) return true;
  // A checklist that is kept for reuse has no ticks.
  const tasks = report?.doneTasks ? report.doneTasks + (report.openTasks ?? 0) : 0;
  return isLoose && (isPlan(nameOf(path), facts) || (tasks >= MANY_TASKS && !/^readme/i.test(path)));
}

/** A guide from one version or product to another names what is old or foreign on purpose. */
export function isAboutUpgrading({ path }: Unjudged): boolean {
  return /(^|[/._-])(upgrad(e|ing)|migrat(e|ing|ion)[-_](guides?|to|from|v?\d+))([/._-]|$)|(^|\/)migrati(ng|on)\.\w+$/i.test(
    path,
  );
}

/** Whether a doc that is no record still has much to say of how things were. */
export function tellsOfThePast({ path }: Unjudged): boolean {
  return /(^|[/._-])(learnings?|lessons|retros?(pectives?)?|incidents?|audit|migrat\w+|upgrad\w+)([/._-]|$)/i.test(
    path,
  );
}
