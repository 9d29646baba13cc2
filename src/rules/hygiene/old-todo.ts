import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { LineIndex } from '../../facts/line-index.js';
import { isInProse } from '../../facts/prose.js';
import type { Position } from '../../facts/types.js';
import { daysBetween } from '../../history/days.js';
import type { BlameRange } from '../../repo/repository.js';
import { isTemplate } from '../../standing/templates.js';

type Note = Position & { readonly text: string };

const MAX_AGE_IN_DAYS = 180;
const MAX_NOTES = 200;

/** Blame is slow, and over the API it costs requests. */
const MAX_REMOTE_BLAMES = 20;
/** A marker opens a line, an item, a cell or a bracket, or has a colon or an owner after it. Otherwise it is a word. */
const MARKER =
  /(?<=(?:^|[|([])[\s>*_#+\d.-]{0,12}(?:\[ \] [*_]{0,2})?)(?:TODO|FIXME)(?=[*_]{0,2}(?:[:(]|\](?![([])|\)| ?[-–—!] | [A-Z]|\.? *(?:$|\|)))|(?<=[\s*_])(?<!\b(?:[Aa]n?|[Tt]he) )(?:TODO|FIXME)(?=[*_]{0,2}(?::|\(.{1,40}\):))/gm;
/** Such work is tracked where it belongs. */
const NAMES_AN_ISSUE = /\/(?:issues|pull|browse)\/[\w-]*\d|#\d+\b/;
/** Readers see no comment. The opening is looked for no further back than this. */
const COMMENT_REACH = 2000;

const NOTES: Extractor<Note[]> = {
  name: 'todo',
  readsMarkdown: true,
  extract(text) {
    const isOpen = ({ index }: { index: number }): boolean => {
      const before = text.slice(Math.max(0, index - COMMENT_REACH), index);
      const note = text.slice(index, index + 300).split('\n\n')[0] ?? '';
      return before.lastIndexOf('<!--') <= before.lastIndexOf('-->') && !NAMES_AN_ISSUE.test(note);
    };
    const matches = /TODO|FIXME/.test(text) ? [...text.matchAll(MARKER)].slice(0, MAX_NOTES).filter(isOpen) : [];
    if (matches.length === 0) return [];
    const lines = new LineIndex(text);
    const notes = matches.map(({ index }) => ({
      ...lines.positionAt(index),
      text: (text.slice(index, index + 100).split('\n')[0] ?? '').replace(/(?<=^\w+:?)[*_]+/, '').trim(),
    }));
    return notes.filter(({ line }, at) => line !== notes[at - 1]?.line);
  },
};

export const oldTodo: Rule = {
  id: 'old-todo',
  severity: 'notice',
  description: `A TODO or FIXME marker that readers see, and that names no issue, is more than ${MAX_AGE_IN_DAYS} days old.`,
  advice: 'See whether it has been done since. If not, do it or move it to an issue.',
  example: '"TODO: explain retries", written two years ago.',
  whenToDisable: 'It is off until `rules` gives it a severity, since most such markers are left on purpose.',
  runsIn: 'audit',
  isOptedIn: ({ rules }) => rules?.['old-todo'] !== undefined,
  async check({ project, docs, unverifiable }) {
    const read = docs
      .filter(({ path, standing }) => standing === 'living' && !isTemplate(path) && !/(^|\/)todos?\.\w+$/i.test(path))
      .map(async (doc) => {
        const notes = (await project.workspace.facts.extract(NOTES, doc.entry)) ?? [];
        return { doc, notes: notes.filter((note) => isInProse(doc.facts, note)) };
      });
    const noted = (await Promise.all(read)).filter(({ notes }) => notes.length > 0);
    const lastCommits = await Promise.all(noted.map(({ doc }) => wholeFileAge(project, doc)));
    let blamesLeft = project.workspace.repository.isRemote ? MAX_REMOTE_BLAMES : Infinity;
    const problems = noted.map(async ({ doc, notes }, at) => {
      const whole = lastCommits[at];
      const isOldThroughout = whole !== undefined && ageOf(project, whole) > MAX_AGE_IN_DAYS;
      const ranges = isOldThroughout
        ? [whole]
        : whole && blamesLeft-- > 0
          ? await project.history.blame(doc.path)
          : undefined;
      if (!ranges) unverifiable(doc.path, notes.length);
      return notes.flatMap((note) => {
        const range = ranges?.find(({ startLine, endLine }) => note.line >= startLine && note.line <= endLine);
        return range && ageOf(project, range) > MAX_AGE_IN_DAYS ? [toProblem(project, doc, note, range)] : [];
      });
    });
    return (await Promise.all(problems)).flat();
  },
};

/** No line is newer than the doc's last commit. `undefined` for a doc with edits that are not committed. */
async function wholeFileAge({ history, tree }: Project, { path, entry }: Doc): Promise<BlameRange | undefined> {
  const [commit] = (await history.commits(path, { limit: 1 })) ?? [];
  const isEdited =
    !tree.isCommitted && tree.commit !== undefined && (await history.entryAt(tree.commit, path))?.sha !== entry.sha;
  return commit && !isEdited ? { startLine: 1, endLine: Infinity, commit } : undefined;
}

function ageOf({ workspace }: Project, { commit }: BlameRange): number {
  return daysBetween(commit.date, workspace.now);
}

function toProblem(project: Project, { path }: Doc, { line, column, text }: Note, range: BlameRange): Problem {
  const { sha, date, subject } = range.commit;
  return {
    path,
    line,
    column,
    target: text,
    message: `${quote(text)} was written on or before ${date.slice(0, 10)}.`,
    evidence: [{ message: `It already stood there in the commit ${quote(subject)}.`, commit: sha }],
    weight: ageOf(project, range),
  };
}
