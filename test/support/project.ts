import { openProject } from '../../src/engine/project.js';
import { type LocalTarget, withLocalRun } from '../../src/local/local-run.js';

/** A test repository with its docs read. */
export function projectOf({ root }: { root: string }, target: LocalTarget = {}) {
  return withLocalRun({ directory: root, cache: false, ...target }, (run) => openProject(run.workspace, run.head));
}
