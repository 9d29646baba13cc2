import { paginate, Refusal } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import { eventView, issueView } from '../views/threads.js';
import { labelNames, setLabels } from './labels.js';
import { checkTexts, REPO, selectThreads, THREADS, threadOf, updateThread } from './lookups.js';

export const ISSUE_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/issues`, 'issues', (call) => {
    const { repository, query } = call;
    const labels: string[] = query.labels?.split(',') ?? [];
    const threads = selectThreads(call, repository.hasIssues ? repository.threads : repository.pulls)
      .filter((thread) => !query.creator || thread.author === query.creator)
      .filter((thread) => !query.since || Date.parse(thread.updatedAt) >= Date.parse(query.since))
      .filter((thread) => labels.every((label) => thread.labels.includes(label)));
    return paginate(call.url, threads, (page) => page.map(issueView));
  }),

  route(`POST ${REPO}/issues`, 'issues', (call) => {
    const { repository, caller, body } = call;
    if (!repository.hasIssues) throw new Refusal(410, 'Issues has been disabled in this repository.');
    checkTexts(call, 'Issue');
    return issueView(repository.openIssue({ ...body, labels: labelNames(body.labels ?? []), by: caller.login }));
  }),

  route(`GET ${REPO}/issues/{issue_number}`, THREADS, (call) => issueView(threadOf(call))),

  route(`PATCH ${REPO}/issues/{issue_number}`, THREADS, (call) => {
    const thread = threadOf(call);
    updateThread(call, thread);
    if (call.body.labels) setLabels(thread, labelNames(call.body.labels), call.caller.login);
    return issueView(thread);
  }),

  route(`GET ${REPO}/issues/{issue_number}/events`, THREADS, listEvents),
  route(`GET ${REPO}/issues/{issue_number}/timeline`, THREADS, listEvents),
];

function listEvents(call: Call): unknown {
  const thread = threadOf(call);
  return paginate(call.url, thread.events, (page) => page.map((event) => eventView(thread, event)));
}
