import type { Project } from '../engine/project.js';
import { isWithin } from '../util/paths.js';
import { type Added, writeAdditions } from './additions.js';
import { agentSetup } from './agent-setup.js';
import { DOCS_FOLDER, firstDocs } from './first-docs.js';
import { readPackageFacts } from './package-facts.js';
import { vitePressSite } from './vitepress-site.js';

export interface ScaffoldChoice {
  readonly agents?: boolean;
  readonly docs?: boolean;
  readonly site?: 'vitepress';
}

/** Adds what was chosen to a checkout, and keeps all that is there. A site with no pages gets the first docs too. */
export async function scaffold(
  project: Project,
  root: string,
  { agents = false, docs, site }: ScaffoldChoice,
): Promise<Added[]> {
  const facts = await readPackageFacts(project, root);
  const addsDocs =
    docs === true || (site !== undefined && !project.docs.some(({ path }) => isWithin(path, DOCS_FOLDER)));
  return writeAdditions(root, [
    ...(agents ? agentSetup(facts) : []),
    ...(addsDocs ? firstDocs(project.tree, facts, agents) : []),
    ...(site ? vitePressSite(project, facts, addsDocs) : []),
  ]);
}
