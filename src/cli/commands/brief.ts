import { followLinks, requireDoc } from '../../brief/find-doc.js';
import { reviewFolder, reviewOne } from '../../brief/review-docs.js';
import { openProject, type Project } from '../../engine/project.js';
import { withLocalRun } from '../../local/local-run.js';
import { directoryFor, repositoryPath } from '../../local/open-paths.js';
import { sectionOrders } from '../../report/brief/orders.js';
import { docWorkOrder, wholeWorkOrder } from '../../report/brief/work-order.js';
import type { SharedFlags } from '../options.js';
import { print, printJson } from '../output.js';
import { withProgress } from '../progress.js';

interface BriefFlags extends Omit<SharedFlags, 'only'> {
  readonly format?: 'markdown' | 'json';
}

export async function brief(typed: string, { head, cache, format }: BriefFlags): Promise<void> {
  const order = await withProgress((onProgress) =>
    withLocalRun({ directory: directoryFor(typed), head, cache, onProgress }, async (run): Promise<string | object> => {
      const path = repositoryPath(run.repository.root, typed);
      const project = await openProject(run.workspace, run.head);
      return (format === 'json' ? asJson : asMarkdown)(project, followLinks(project, path));
    }),
  );
  if (typeof order === 'string') print(order);
  else printJson(order);
}

async function asMarkdown(project: Project, path: string): Promise<string> {
  if (!project.tree.isFolder(path)) return docWorkOrder(await reviewOne(project, requireDoc(project, path)));
  const { reviews, docCount } = await reviewFolder(project, path);
  return wholeWorkOrder(reviews, docCount);
}

async function asJson(project: Project, path: string): Promise<object> {
  const reviews = project.tree.isFolder(path)
    ? (await reviewFolder(project, path)).reviews
    : [await reviewOne(project, requireDoc(project, path))];
  const docs = reviews.map((review) => ({ path: review.doc.path, sections: sectionOrders(review) }));
  return { version: 1, docs };
}
