import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { absolutePaths } from './absolute-paths.js';
import { locateUse } from './locate-use.js';
import { readScripts, type Script } from './scripts.js';

/** Git, CI and direnv always start these in the same folder. */
const FIXED_START = /(^|\/)(\.(husky|githooks|github|gitlab|circleci|buildkite|ci|devcontainer)\/|\.envrc$)/;

export const fragilePath: Rule = {
  id: 'fragile-path',
  severity: 'notice',
  description:
    "A script's path works from one folder only or climbs with `../..`, or a doc's works on one machine only.",
  advice: "Start the path from the script's own folder, or from `git rev-parse --show-toplevel`.",
  example: '`source scripts/lib.sh`, which fails unless the script is run from the root.',
  whenToDisable: 'When scripts are only ever started by a task runner, from one folder.',
  runsIn: 'change',
  async check(context) {
    const [scripts, inDocs] = await Promise.all([readScripts(context), absolutePaths(context)]);
    return [...scripts.flatMap((script) => (script.runner ? [] : fragileIn(context.project, script))), ...inDocs];
  },
};

function fragileIn(project: Project, { path, uses }: Script): Problem[] {
  // A variable that climbs is reported where it is set, once.
  const byPlace = new Map<string, Problem>();
  for (const use of uses) {
    const verdict = locateUse(project, { path }, use);
    if (verdict.status !== 'found' || (use.how !== 'source' && use.how !== 'shell')) continue;
    const isTied = verdict.from !== undefined && !FIXED_START.test(path) && !use.isGuarded && !use.mayFail;
    const place = isTied ? use : use.climb;
    if (!place) continue;
    const { line, column, written } = place;
    const from = verdict.from ? quote(`${verdict.from}/`) : "the repository's root";
    const message = isTied
      ? `${quote(written)} is found only when the script is run from ${from}.`
      : `${quote(written)} climbs several folders on the way to ${quote(verdict.path)}, so it breaks if the script moves.`;
    if (!byPlace.has(`${line}:${column}`))
      byPlace.set(`${line}:${column}`, { path, line, column, target: written, message });
  }
  return [...byPlace.values()];
}
