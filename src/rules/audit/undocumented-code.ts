import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { foldKey } from '../../facts/front-matter/fields.js';
import { ACTIVITY_DAYS, type Area, readAreas, treeBeforeActivity } from '../../history/areas.js';
import { commitEvidence } from '../../history/evidence.js';
import type { Tree } from '../../repo/tree.js';
import { once } from '../../util/collections.js';
import { ancestorsOf, isWithin, nameOf, withoutExtension } from '../../util/paths.js';
import { commitCount } from './commit-count.js';
import { findNewWork } from './new-work.js';

const BUSY_COMMITS = 8;
/** With fewer older ones, nothing shows whether the docs are meant to name each. */
const MIN_PEERS = 3;
const MAX_NAME_WORDS = 4;
const MAX_EVIDENCE = 3;

export const undocumentedCode: Rule = {
  id: 'undocumented-code',
  severity: 'notice',
  description: 'No doc names a new package, command or group of routes, or covers a busy new source folder.',
  advice: 'Name it where its peers are described, or give the folder a README.',
  example: '`packages/billing` was added last month, and no doc speaks of it.',
  whenToDisable: 'When the code is documented in its own comments, or in another repository.',
  runsIn: 'audit',
  async check(context) {
    const isCovered = once(() => readCoverage(context.project));
    const older = await treeBeforeActivity(context.project);
    if (!older) return [];
    const [added, busy] = await Promise.all([unnamedWork(context, older), busyAreas(context, older)]);
    const uncovered = busy.filter(({ path }) => !isCovered()(path) && !added.some((one) => isWithin(one.path, path)));
    return [...added, ...uncovered.map(describe)];
  },
};

async function busyAreas({ project, includes, checked }: RuleContext, older: Tree): Promise<Area[]> {
  const sources = (await readAreas(project)).filter(({ sourceFiles }) => sourceFiles > 0);
  // Where all the code is in one folder, the repository's own README is about it.
  if (sources.length === 1 && project.docs.some(({ path }) => /^readme\./i.test(path))) return [];
  const busy = sources.filter(
    ({ path, commits }) => commits.length >= BUSY_COMMITS && includes(path) && !older.has(path),
  );
  for (const { path } of busy) checked(path);
  return busy;
}

async function unnamedWork({ project, includes, checked }: RuleContext, older: Tree): Promise<Problem[]> {
  const added = (await findNewWork(project, older)).filter(({ path }) => includes(path));
  if (added.length === 0) return [];
  const peerLists = [...new Set(added.map(({ peers }) => peers))];
  const named = await namedInDocs(project, [...added.map(({ name }) => name), ...peerLists.flat()]);
  const namedPeers = new Map(peerLists.map((peers) => [peers, peers.filter((name) => named.has(name)).length]));
  const withDocs = new Set(project.docs.flatMap(({ path }) => ancestorsOf(path)));
  return added.flatMap(({ kind, name, path, line, peers }): Problem[] => {
    const count = namedPeers.get(peers) ?? 0;
    if (peers.length >= MIN_PEERS && count * 3 < peers.length * 2) return [];
    checked(path);
    if (named.has(name) || withDocs.has(path)) return [];
    const habit = count >= MIN_PEERS ? ` The docs name ${count} of the ${peers.length} older ones.` : '';
    const message = `The ${kind} ${quote(name)} is new, and no doc names it.${habit}`;
    return [{ path, line, column: 1, target: name, key: `${kind}:${name}`, message, weight: BUSY_COMMITS }];
  });
}

/** Those of some names that a doc of today has, whatever stands between their words. */
async function namedInDocs({ docs, snapshot }: Project, names: readonly string[]): Promise<Set<string>> {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const left = new Set(names.map((name) => wordsOf(name).join('')));
  const current = docs.filter(({ standing }) => standing === 'living' || standing === 'generated');
  for (const text of await Promise.all(current.map(({ path }) => snapshot.text(path)))) {
    const words = left.size > 0 ? wordsOf(text ?? '') : [];
    for (let start = 0; start < words.length; start++) {
      let joined = '';
      for (const word of words.slice(start, start + MAX_NAME_WORDS)) {
        joined += word;
        left.delete(joined);
      }
    }
  }
  return new Set(names.filter((name) => !left.has(wordsOf(name).join(''))));
}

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
