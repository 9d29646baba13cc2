import { codeReferences, reviewDoc } from '../../brief/review-doc.js';
import { checkProject } from '../../engine/check.js';
import { openProject, type Project } from '../../engine/project.js';
import { selectRules } from '../../engine/select-rules.js';
import { withLocalRun } from '../../local/local-run.js';
import { docWorkOrder, wholeWorkOrder } from '../../report/brief/work-order.js';
import { missingAgentReference } from '../../rules/agents/missing-agent-reference.js';
import { CLAIM_RULES } from '../../rules/claims/index.js';
import { brokenAnchor } from '../../rules/links/broken-anchor.js';
import { brokenLink } from '../../rules/links/broken-link.js';
import { groupBy } from '../../util/collections.js';
import { isWithin } from '../../util/paths.js';
import { UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { print } from '../output.js';
import { directoryFor, repositoryPath } from '../path-arguments.js';
import { withProgress } from '../progress.js';

const RULES_OF_CONTENT = [...CLAIM_RULES, missingAgentReference, brokenLink, brokenAnchor];

export async function brief(typed: string, { head, cache }: Omit<SharedFlags, 'only'>): Promise<void> {
  const order = await withProgress((onProgress) =>
    withLocalRun({ directory: directoryFor(typed), head, cache, onProgress }, async (run) => {
      const path = repositoryPath(run.repository.root, typed);
      const project = await openProject(run.workspace, run.head);
      const destination = project.snapshot.locate(path);
      return workOrder(project, destination.kind === 'found' ? destination.path : path);
    }),
  );
  print(order);
}

async function workOrder(project: Project, path: string): Promise<string> {
  const only = project.doc(path);
  if (!only && !project.tree.isFolder(path)) throw new UsageError(`${path} ${whyNoDoc(project, path)}.`);
  const { findings } = await checkProject(project, selectRules(RULES_OF_CONTENT, 'check', project.config), {
    folder: path,
  });
  if (only) return docWorkOrder(await reviewDoc(project, only, findings));
  const byDoc = groupBy(findings, (finding) => finding.path);
  const docs = project.docs.filter((doc) => doc.standing === 'living' && isWithin(doc.path, path));
  const doubtful = docs.filter((doc) => byDoc.has(doc.path) || codeReferences(project, doc).length > 0);
  project.workspace.onProgress?.(`Reading the history of ${doubtful.length} docs`);
  return wholeWorkOrder(
    await Promise.all(doubtful.map((doc) => reviewDoc(project, doc, byDoc.get(doc.path) ?? []))),
    docs.length,
  );
}

function whyNoDoc({ tree, roles, skipped }: Project, path: string): string {
  if (!tree.has(path)) return 'is not in the repository';
  const skip = skipped.find((file) => file.path === path);
  if (skip) return `was skipped: ${skip.reason}`;
  return roles.isIgnored(path) ? 'is ignored' : 'is not a doc. `docsteward refs` lists the docs that reference it';
}
