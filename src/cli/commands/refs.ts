import { referencesTo } from '../../brief/references.js';
import { openProject } from '../../engine/project.js';
import { withLocalRun } from '../../local/local-run.js';
import { directoryFor, repositoryPath } from '../../local/open-paths.js';
import { referencesAsJson, referencesAsText } from '../../report/brief/references.js';
import { colorsFor } from '../../report/terminal/style.js';
import type { SharedFlags } from '../options.js';
import { print, printJson } from '../output.js';

interface RefsFlags extends Omit<SharedFlags, 'only'> {
  readonly format: string;
}

export async function refs(typed: readonly string[], { head, cache, format }: RefsFlags): Promise<void> {
  const list = await withLocalRun({ directory: directoryFor(typed[0] ?? '.'), head, cache }, async (run) => {
    const paths = typed.map((path) => repositoryPath(run.repository.root, path));
    const project = await openProject(run.workspace, run.head);
    return new Map(paths.map((path) => [path, referencesTo(project, project.tree.find(path) ?? path)]));
  });
  if (format === 'json') printJson(referencesAsJson(list));
  else print(referencesAsText(list, colorsFor(process.stdout)));
}
