import { type LocalTarget, withLocalRun } from '../../src/cli/local-run.js';
import { openProject } from '../../src/engine/project.js';

/** A test repository with its docs read. */
export function projectOf({ root }: { root: string }, target: LocalTarget = {}) {
  return withLocalRun({ directory: root, cache: false, ...target }, (run) => openProject(run.workspace, run.head));
}
