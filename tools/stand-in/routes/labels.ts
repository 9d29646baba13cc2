import { found, invalid, type Json, paginate, Refusal } from '../http/reply.js';
import { type Route, route } from '../http/route.js';
import type { Issue } from '../model/issue.js';
import { labelsView, labelView } from '../views/threads.js';
import { overLimit, REPO, THREADS, threadOf } from './lookups.js';

export const LABEL_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/labels`, THREADS, ({ repository, url }) =>
    paginate(url, repository.labels.all, (page) => page.map(labelView)),
  ),

  route(`GET ${REPO}/labels/{name}`, THREADS, ({ repository, params }) =>
    labelView(found(repository.labels.find(params.name))),
  ),

  route(`POST ${REPO}/labels`, THREADS, (call) => {
    const { name, color, description } = call.body;
    if (description?.length > 100)
      throw overLimit(call, 'Label', 'description is too long (maximum is 100 characters)');
    if (call.repository.labels.find(name)) throw invalid('Label', 'name is taken', 'already_exists');
    return labelView(call.repository.labels.ensure(name, color, description));
  }),

  route(`GET ${REPO}/issues/{issue_number}/labels`, THREADS, (call) =>
    paginate(call.url, labelsView(threadOf(call)), (page) => page),
  ),

  route(`POST ${REPO}/issues/{issue_number}/labels`, THREADS, (call) => {
    const thread = threadOf(call);
    for (const name of labelNames(call.body.labels ?? call.body)) thread.addLabel(name, call.caller.login);
    return labelsView(thread);
  }),

  route(`DELETE ${REPO}/issues/{issue_number}/labels/{name}`, THREADS, (call) => {
    const thread = threadOf(call);
    const label = call.repository.labels.find(call.params.name);
    if (!label || !thread.labels.includes(label.name)) throw new Refusal(404, 'Label does not exist');
    thread.removeLabel(label.name, call.caller.login);
    return labelsView(thread);
  }),
];

export function labelNames(labels: readonly Json[]): string[] {
  return labels.map((label) => label.name ?? label);
}

export function setLabels(thread: Issue, names: readonly string[], by: string): void {
  for (const name of thread.labels.filter((label) => !names.includes(label))) thread.removeLabel(name, by);
  for (const name of names) thread.addLabel(name, by);
}
