import { checkProject } from '../engine/check.js';
import type { Doc } from '../engine/doc.js';
import { compareFindings, type LiveFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { Rule } from '../engine/rule.js';
import { differingEntries } from '../repo/changes.js';
import { kindIn } from '../standing/agent-files.js';
import { decodePercents, isWithin, nameOf } from '../util/paths.js';

const POSITIONS = new Set(['line', 'column', 'endLine']);

/** The findings of the last whole check. After an edit that few docs can feel, only those are checked again. */
export class KeptCheck {
  #last: { readonly project: Project; readonly findings: readonly LiveFinding[] } | undefined;

  async findings(project: Project, rules: readonly Rule[], folder: string): Promise<readonly LiveFinding[]> {
    const reached = this.#last && docsReached(this.#last.project, project);
    const paths = reached ? [...reached].filter((path) => isWithin(path, folder)) : [folder];
    const kept = reached ? (this.#last?.findings.filter(({ path }) => !reached.has(path)) ?? []) : [];
    const fresh = paths.length > 0 ? (await checkProject(project, rules, { paths })).findings : [];
    this.#last = { project, findings: [...kept, ...fresh].sort(compareFindings) };
    return this.#last.findings;
  }
}

/** The docs whose findings may differ. `undefined` when any file's may. */
function docsReached(before: Project, after: Project): Set<string> | undefined {
  if (before === after) return new Set();
  const isComparable =
    before.history === after.history &&
    before.workspace.now.toDateString() === after.workspace.now.toDateString() &&
    before.tree.entries.length === after.tree.entries.length &&
    after.docs.every(({ path, standing }) => before.doc(path)?.standing === standing);
  if (!isComparable) return undefined;
  const edited = differingEntries(after.tree.entries, before.tree).map(({ path }) => path);
  const isContained = (path: string): boolean => {
    const [old, doc] = [before.doc(path), after.doc(path)];
    return old !== undefined && doc !== undefined && outwardOf(old) === outwardOf(doc);
  };
  if (!edited.every(isContained) || edited.some((path) => kindIn(after.tree, path))) return undefined;
  // Whether a skill is idle depends on what other docs quote.
  const reached = after.docs.filter(
    (doc) => kindIn(after.tree, doc.path) || edited.some((path) => namesLinesOf(doc, path)),
  );
  return new Set([...edited, ...reached.map(({ path }) => path)]);
}

/** As in `guide.md#L4`, `guide.md?plain=1#L4` and `guide.md:4`. */
function namesLinesOf({ facts: { links, codeSpans } }: Doc, path: string): boolean {
  const name = nameOf(path);
  return (
    links.some(({ url }) => url.includes('#L') && decodePercents(url).includes(name)) ||
    codeSpans.some(({ text }) => text.includes(`${name}:`) || text.includes(`${name}#L`))
  );
}

/** What a doc adds to routes, anchors, the way that links are read, and the conventions of its folder. */
function outwardOf({ facts: { links, headings, anchors, labels, widgets, attributes, frontMatter } }: Doc): string {
  const parts = [
    links.map(({ form, url }) => [form, url]),
    headings,
    anchors,
    labels,
    widgets,
    attributes,
    frontMatter,
  ];
  return JSON.stringify(parts, (key, value: unknown) => (POSITIONS.has(key) ? undefined : value));
}
