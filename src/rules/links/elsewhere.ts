import type { Extractor } from '../../engine/fact-store.js';
import type { Project } from '../../engine/project.js';
import { GITHUB } from '../../sites/github.js';
import { findTaken, mayWorkWhereTaken, type Taking, takingsOf } from '../../sites/taken-elsewhere.js';
import { getOrCreate } from '../../util/collections.js';
import type { LinkUse } from './link-use.js';

const TAKEN: Extractor<ReturnType<typeof findTaken>> = { name: 'taken-docs', extract: findTaken };

/** Whether a dead link may work in a place that code or a script takes its doc to. */
export async function mayWorkElsewhere(project: Project, { path, link, refutation }: LinkUse): Promise<boolean> {
  if (project.doc(path)?.site !== GITHUB) return false;
  const takings = await project.derive(takingsByDoc)(path);
  return takings.some((taking) => mayWorkWhereTaken(project.snapshot, path, link, refutation, taking));
}

function takingsByDoc({ snapshot, tree, workspace }: Project): (doc: string) => Promise<Taking[]> {
  const known = new Map<string, Promise<Taking[]>>();
  const read = async (path: string): Promise<ReturnType<typeof findTaken> | undefined> => {
    const entry = tree.get(path);
    return entry && workspace.facts.extract(TAKEN, entry);
  };
  return (doc) => getOrCreate(known, doc, () => takingsOf(snapshot, doc, read));
}
