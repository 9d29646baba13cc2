import type { Doc } from '../../engine/doc.js';
import type { PersonalFolder } from '../../engine/machine.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { daysBetween } from '../../history/days.js';
import { uncommittedChange } from '../../history/latest-change.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { folderOf, isWithin } from '../../util/paths.js';
import { findUnnamedSkills } from './unusable-skills.js';

const DEFAULT_IDLE_DAYS = 90;

export const idleSkill: Rule = {
  id: 'idle-skill',
  severity: 'notice',
  description: 'In a personal agent folder, a skill is untouched for 90 days, or is closed to you and never named.',
  advice: 'Read it again, or remove it.',
  example: '`user-invocable: false` in a skill that no other skill or agent names.',
  whenToDisable: 'It finds nothing in a repository.',
  runsIn: 'check',
  async check({ project, docs, checked }) {
    const personal = project.workspace.machine?.personal;
    if (!personal) return [];
    const unnamed = await findUnnamedSkills(project, ({ facts }) => fieldText(facts, 'user-invocable') === 'false');
    const judged = docs
      .filter(({ path }) => agentFileKind(path) === 'skill')
      .map(async (doc): Promise<Problem[]> => {
        checked(doc.path);
        const problem = { path: doc.path, line: 1, column: 1, target: doc.path };
        const touched = await lastTouched(project, personal, doc);
        const days = touched ? daysBetween(touched, project.workspace.now) : 0;
        const isOld = days >= (project.config.audit?.review ?? DEFAULT_IDLE_DAYS);
        const age = `This skill has not been touched for ${days} days, since ${touched?.toISOString().slice(0, 10)}.`;
        const closed = 'Users cannot invoke this skill, and nothing names it.';
        return [
          ...(isOld ? [{ ...problem, key: 'age', message: age, weight: days }] : []),
          ...(unnamed.includes(doc) ? [{ ...problem, message: closed }] : []),
        ];
      });
    return (await Promise.all(judged)).flat();
  },
};

/** A checkout gives every file a new time, so git's word counts for what it holds. */
async function lastTouched(project: Project, personal: PersonalFolder, { path }: Doc): Promise<Date | undefined> {
  const folder = folderOf(path);
  const [commits, change] = await Promise.all([
    project.history.commits(folder, { limit: 1 }),
    project.derive(uncommittedChange),
  ]);
  const [commit] = commits ?? [];
  const files = commit
    ? (change?.files ?? []).filter((file) => isWithin(file.path, folder))
    : project.tree.filesUnder(folder);
  const times = [commit && new Date(commit.date), ...files.map((file) => personal.modifiedAt(file.path))];
  return times.reduce((latest, time) => (time && (!latest || time > latest) ? time : latest));
}
