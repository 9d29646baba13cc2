import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import { ACTIVITY_DAYS, type Area, readAreas } from '../../history/areas.js';
import { commitEvidence } from '../../history/evidence.js';
import { ancestorsOf, nameOf, withoutExtension } from '../../util/paths.js';
import { commitCount } from './commit-count.js';

const BUSY_COMMITS = 8;
const MAX_EVIDENCE = 3;

export const undocumentedCode: Rule = {
  id: 'undocumented-code',
  severity: 'notice',
  description: 'A busy source folder has no README, and no doc mentions it or is named after it.',
  advice: 'Add a README to the folder, or name it under `sources` in the doc that covers it.',
  example: '`src/billing` has had 20 commits in 90 days, and no doc speaks of it.',
  whenToDisable: 'When the code is documented in its own comments, or in another repository.',
  runsIn: 'audit',
  async check({ project, includes, checked }) {
    const sources = (await readAreas(project)).filter(({ sourceFiles }) => sourceFiles > 0);
    // Where all the code is in one folder, the repository's own README is about it.
    if (sources.length === 1 && project.docs.some(({ path }) => /^readme\./i.test(path))) return [];
    const busy = sources.filter(({ path, commits }) => commits.length >= BUSY_COMMITS && includes(path));
    for (const { path } of busy) checked(path);
    const isCovered = busy.length > 0 && readCoverage(project);
    return isCovered ? busy.filter(({ path }) => !isCovered(path)).map(describe) : [];
  },
};

function readCoverage(project: Project): (folder: string) => boolean {
  const graph = project.references();
  const docs = project.docs.filter(({ standing }) => standing === 'living');
  const touched = docs.flatMap((doc) => [doc.path, ...graph.from(doc).map(({ path }) => path)]);
  const folders = new Set(touched.flatMap((path) => [path, ...ancestorsOf(path)]));
  const names = new Set(
    docs
      .flatMap(({ path, facts }) => [
        ...withoutExtension(path).split('/'),
        ...facts.headings.filter(({ depth }) => depth <= 2).map(({ text }) => text),
      ])
      .map(foldKey),
  );
  const isDeclared = (folder: string): boolean =>
    project.tree.filesUnder(folder).some(({ path }) => graph.to(path).some(({ doc }) => doc.standing === 'living'));
  return (folder) => folders.has(folder) || names.has(foldKey(nameOf(folder))) || isDeclared(folder);
}

function describe({ path, commits }: Area): Problem {
  return {
    path,
    line: 1,
    column: 1,
    target: path,
    message: `${quote(path)} has had ${commitCount(commits.length)} in ${ACTIVITY_DAYS} days, and no doc covers it.`,
    evidence: commits.slice(0, MAX_EVIDENCE).map(commitEvidence),
    weight: commits.length,
  };
}
