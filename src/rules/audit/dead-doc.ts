import type { DeclaredSource } from '../../engine/declared-sources.js';
import type { Doc } from '../../engine/doc.js';
import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { dayOf } from '../../history/days.js';
import { findRemoval } from '../../history/removals.js';
import { isDefined } from '../../util/collections.js';
import { fixedStartOf, isGlob, matchPattern } from '../../util/glob.js';
import { eachCurrentDoc } from './each-doc.js';

const MAX_EVIDENCE = 5;

export const deadDoc: Rule = {
  id: 'dead-doc',
  severity: 'warning',
  description: 'All the sources that a doc declares have been removed.',
  advice: 'Archive or delete the doc, or name the code that it is about now.',
  example: '`sources: [src/legacy-sync]` after that folder was deleted.',
  whenToDisable: 'When docs declare code that lives on other branches.',
  runsIn: 'audit',
  check: (context) => eachCurrentDoc(context, (doc) => judge(context, doc)),
};

async function judge({ project, checked, unverifiable }: RuleContext, doc: Doc): Promise<Problem | undefined> {
  const { history, tree } = project;
  const sources = project.references().declaredSources(doc);
  const [first] = sources;
  if (!first) return undefined;
  if (sources.some((source) => exists(project, source))) return void checked(doc.path);
  const roots = [...new Set(sources.map(({ pattern }) => fixedStartOf(pattern)))].filter((root) => !tree.has(root));
  const removals = await Promise.all(roots.map((root) => findRemoval(history, tree, root)));
  const evidence = roots.map((root, index) => {
    const commit = removals[index]?.commit;
    return commit && { message: `${quote(root)} was removed on ${dayOf(commit)}`, commit: commit.sha };
  });
  // Sources that never were here are yet to be written, or are in another repository.
  const isProved = evidence.some(isDefined) && !removals.includes(undefined);
  (isProved ? checked : unverifiable)(doc.path);
  if (!isProved || removals.some((removal) => removal?.renamedTo !== undefined)) return undefined;
  return {
    path: doc.path,
    line: first.line,
    column: first.column,
    target: first.written,
    key: '',
    message: `All the code that this doc covers is gone: ${listed(sources.map(({ written }) => quote(written)))}.`,
    evidence: evidence.filter(isDefined).slice(0, MAX_EVIDENCE),
  };
}

function exists({ tree, snapshot }: Project, { pattern }: DeclaredSource): boolean {
  if (!isGlob(pattern)) return snapshot.locate(pattern).kind !== 'missing' || snapshot.isGitIgnored(pattern);
  const matches = matchPattern(pattern);
  return tree.filesUnder(fixedStartOf(pattern)).some(({ path }) => matches(path));
}
