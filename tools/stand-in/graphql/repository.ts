import type { Json } from '../http/reply.js';
import type { Caller } from '../model/access.js';
import type { Issue } from '../model/issue.js';
import { Pull } from '../model/pull.js';
import type { HostedRepository } from '../model/repository.js';
import { threadUrl } from '../views/threads.js';
import { actorNode, connection, Problem } from './common.js';
import { evaluate, objectNode } from './objects.js';

export function repositoryNode(repository: HostedRepository, caller: Caller): Json {
  const refNode = (name: string): Json => {
    const sha = repository.refs.resolve(name);
    return sha ? { name: name.replace(/^refs\/\w+\//, ''), target: objectNode(repository, sha) } : null;
  };
  const find = (threads: readonly Issue[], number: number): Json => {
    const thread = threads.find((each) => each.number === number);
    if (!thread) throw new Problem('NOT_FOUND', `Could not resolve to a node with the number of ${number}.`);
    return threadNode(thread);
  };
  return {
    databaseId: repository.id,
    name: repository.name,
    nameWithOwner: repository.fullName,
    isArchived: repository.archived,
    isEmpty: repository.refs.all.size === 0,
    hasIssuesEnabled: repository.hasIssues,
    defaultBranchRef: () => refNode(repository.defaultBranch),
    ref: ({ qualifiedName }: Json) => refNode(qualifiedName),
    object: ({ oid, expression }: Json): Json => {
      if (!caller.permissions.contents) throw new Problem('FORBIDDEN', 'Resource not accessible by integration');
      return objectNode(repository, oid ?? evaluate(repository, expression));
    },
    issue: ({ number }: Json) => find(repository.issues, number),
    pullRequest: ({ number }: Json) => find(repository.pulls, number),
    issueOrPullRequest: ({ number }: Json) => find(repository.threads, number),
  };
}

function threadNode(thread: Issue): Json {
  // Newest first. Once a body is edited, its first version is listed too; `diff` holds each version whole.
  const edits = thread.revisions.length > 1 ? thread.revisions.toReversed() : [];
  return {
    __typename: thread instanceof Pull ? 'PullRequest' : 'Issue',
    id: `I_${thread.id}`,
    number: thread.number,
    url: threadUrl(thread),
    title: thread.title,
    body: thread.body,
    state: thread instanceof Pull && thread.mergeSha ? 'MERGED' : thread.state.toUpperCase(),
    createdAt: thread.createdAt,
    author: actorNode(thread.author),
    editor: edits[0] ? actorNode(edits[0].editor) : null,
    lastEditedAt: edits[0]?.at ?? null,
    userContentEdits: (args: Json) =>
      connection(edits, args, (page) =>
        page.map(({ editor, at, body }) => ({
          editor: actorNode(editor),
          editedAt: at,
          createdAt: at,
          deletedAt: null,
          diff: body,
        })),
      ),
  };
}
