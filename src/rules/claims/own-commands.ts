import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { type DocCommand, readDocCommands } from '../../facts/claims/doc-commands.js';
import { getOrCreate } from '../../util/collections.js';

/** A doc's commands, less those that run in a clone of another repository. */
export function commandsOf(project: Project, doc: Doc): readonly DocCommand[] {
  const name = project.snapshot.origin?.name.toLowerCase();
  return getOrCreate(project.derive(commandsByDoc), doc, () =>
    readDocCommands(doc.facts).filter(({ clone }) => !clone || !name || clone.toLowerCase() === name),
  );
}

function commandsByDoc(): Map<Doc, readonly DocCommand[]> {
  return new Map();
}
