import { found, paginate, Reply } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import type { Comment, Issue } from '../model/issue.js';
import { commentView } from '../views/threads.js';
import { checkTexts, REPO, THREADS, threadOf } from './lookups.js';

export const COMMENT_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/issues/{issue_number}/comments`, THREADS, (call) => {
    const thread = threadOf(call);
    const since = Date.parse(call.query.since) || 0;
    const comments = thread.comments.filter(({ updatedAt }) => Date.parse(updatedAt) >= since);
    return paginate(call.url, comments, (page) => page.map((comment) => commentView(thread, comment)));
  }),

  route(`POST ${REPO}/issues/{issue_number}/comments`, THREADS, (call) => {
    const thread = threadOf(call);
    checkTexts(call, 'IssueComment');
    return commentView(thread, thread.comment(call.body.body, call.caller.login));
  }),

  route(`PATCH ${REPO}/issues/comments/{comment_id}`, THREADS, (call) => {
    const [thread, comment] = commentOf(call);
    checkTexts(call, 'IssueComment');
    return commentView(
      thread,
      Object.assign(comment, { body: call.body.body, updatedAt: call.world.clock.timestamp() }),
    );
  }),

  route(`DELETE ${REPO}/issues/comments/{comment_id}`, THREADS, (call) => {
    const [thread, comment] = commentOf(call);
    thread.comments.splice(thread.comments.indexOf(comment), 1);
    return new Reply(204);
  }),
];

function commentOf({ repository, params }: Call): [Issue, Comment] {
  const isWanted = ({ id }: Comment): boolean => id === Number(params.comment_id);
  const thread = found(repository.threads.find(({ comments }) => comments.some(isWanted)));
  return [thread, found(thread.comments.find(isWanted))];
}
