import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { isTemplate } from '../../standing/templates.js';
import { readAgentSetup } from '../agents/setup.js';
import { findUnusableSkills } from '../agents/unusable-skills.js';
import { reachableDocs } from './reachable.js';

/** Markdown that tools read, that goes with code, or that is filed by year: nobody expects a link to it. */
const NOT_FOR_BROWSING = [
  /(^|\/)[._]/,
  /(^|\/)(src|tests?|e2e|playgrounds?|examples?|samples?|prompts?|partials|snippets|includes|static|public|i18n|locales?|drafts?)\//i,
  /(^|[/._-])(19|20)\d\d(?![\da-z])/i,
];
/** A page this short only says where its text went. */
const STUB_LENGTH = 400;

export const orphanDoc: Rule = {
  id: 'orphan-doc',
  severity: 'notice',
  description: 'No README, index, site navigation or agent file leads to a doc, however many links one follows.',
  advice: 'Link to it from the nearest README or index, or archive it.',
  example: '`docs/deploy.md`, after the README lost its link to it.',
  whenToDisable: 'When readers find docs by search or by browsing folders.',
  runsIn: 'audit',
  async check({ project, docs, checked }) {
    const [setup, unusable] = await Promise.all([readAgentSetup(project), findUnusableSkills(project)]);
    const reached = reachableDocs(
      project,
      setup.files.map(({ path }) => path),
    );
    return docs.flatMap((doc): Problem[] => {
      const isUnusable = unusable.includes(doc);
      if (!isUnusable && !isMeantToBeFound(doc)) return [];
      checked(doc.path);
      if (!isUnusable && reached.has(doc)) return [];
      const message = isUnusable ? 'Nobody can invoke this skill, and nothing names it.' : whyUnreached(project, doc);
      return [{ path: doc.path, line: 1, column: 1, target: doc.path, message }];
    });
  },
};

function isMeantToBeFound({ path, facts, standing }: Doc): boolean {
  if (standing !== 'living' || isTemplate(path) || NOT_FOR_BROWSING.some((pattern) => pattern.test(path))) return false;
  const isHidden = ['draft', 'unlisted', 'hidden', 'orphan'].some((key) => fieldText(facts, key) === 'true');
  return !isHidden && !(facts.length < STUB_LENGTH && facts.headings.length === 0 && facts.links.length > 0);
}

function whyUnreached(project: Project, { path }: Doc): string {
  const [reference] = project.references().to(path);
  return reference
    ? `Only docs that are out of reach themselves lead here, such as ${quote(reference.doc.path)}.`
    : 'No doc, navigation or agent file leads here.';
}
