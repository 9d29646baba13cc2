import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { folderOf, isWithin } from '../../util/paths.js';
import { declaredIn, quotedIn } from './doc-mentions.js';
import { namesAt } from './names.js';
import { readAgentSetup } from './setup.js';

/** The skills that are closed both to people and to the model, and that nothing outside their own folder names. */
export async function findUnusableSkills(project: Project): Promise<Doc[]> {
  const isClosed = ({ facts }: Doc): boolean =>
    fieldText(facts, 'user-invocable') === 'false' && fieldText(facts, 'disable-model-invocation') === 'true';
  // In a personal folder, `idle-skill` reports them.
  return project.workspace.machine?.personal ? [] : findUnnamedSkills(project, isClosed);
}

export async function findUnnamedSkills(project: Project, isClosed: (skill: Doc) => boolean): Promise<Doc[]> {
  const { files } = await readAgentSetup(project);
  const isNamed = ({ path, facts }: Doc): boolean => {
    const names = new Set([...namesAt(path), fieldText(facts, 'name')]);
    const isOutside = (other: { path: string }): boolean =>
      other.path !== path && (folderOf(path) === '' || !isWithin(other.path, folderOf(path)));
    const mentions = [
      ...files.filter(isOutside).flatMap((file) => [...file.mentions, ...declaredIn(file.doc)]),
      ...project.docs.filter(isOutside).flatMap(quotedIn),
    ];
    return (
      mentions.some(({ name }) => names.has(name)) ||
      files.some((file) => isOutside(file) && file.imports.includes(path)) ||
      [path, folderOf(path)].some((target) =>
        project
          .references()
          .to(target)
          .some(({ doc }) => isOutside(doc)),
      )
    );
  };
  return files.filter(({ kind, doc }) => kind === 'skill' && isClosed(doc) && !isNamed(doc)).map(({ doc }) => doc);
}
