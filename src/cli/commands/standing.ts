import { isVendoredOrFixture } from '../../config/file-roles.js';
import { readProject } from '../../engine/project.js';
import { surveyProject } from '../../engine/survey.js';
import { type LocalRun, withLocalRun } from '../../local/local-run.js';
import { directoryFor, repositoryPath } from '../../local/open-paths.js';
import { type JudgedDoc, standingAsJson, standingAsText } from '../../report/standing.js';
import { colorsFor } from '../../report/terminal/style.js';
import { compareText, isWithin } from '../../util/paths.js';
import { UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { print, printJson } from '../output.js';

interface StandingFlags extends Omit<SharedFlags, 'only'> {
  readonly format: string;
}

export async function standing(typed: readonly string[], { head, cache, format }: StandingFlags): Promise<void> {
  const docs = await withLocalRun({ directory: directoryFor(typed[0] ?? '.'), head, cache }, async (run) => {
    const wanted = (typed.length > 0 ? typed : ['.']).map((one) => {
      const path = run.head.find(repositoryPath(run.repository.root, one));
      if (path === undefined) throw new UsageError(`The repository has no ${one}.`);
      return path;
    });
    return (await judgeAll(run)).filter(({ path }) => wanted.some((folder) => isWithin(path, folder)));
  });
  if (format === 'json') printJson(standingAsJson(docs));
  else print(standingAsText(docs, colorsFor(process.stdout)));
}

/** With the docs that are never read, since their silence needs explaining too. */
async function judgeAll({ workspace, head }: LocalRun): Promise<JudgedDoc[]> {
  const survey = await surveyProject(workspace, head);
  const { docs } = await readProject(workspace, survey);
  const unread = survey.ignoredDocs.map(({ path }): JudgedDoc => {
    const reason = isVendoredOrFixture(path)
      ? 'It is vendored, or the input of a test.'
      : 'The config lists it under `ignore`.';
    return { path, standing: 'foreign', reason };
  });
  return [...docs, ...unread].sort((left, right) => compareText(left.path, right.path));
}
