import { found, type Json, Refusal, Reply } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import { commitView } from '../views/commits.js';
import { REPO, requireCommits } from './lookups.js';

export const REF_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/git/ref/{ref}`, 'contents', ({ repository, params }) => {
    requireCommits(repository);
    return refView(`refs/${params.ref}`, found(repository.refs.all.get(`refs/${params.ref}`)));
  }),

  route(`GET ${REPO}/git/matching-refs/{ref}`, 'contents', ({ repository, params }) => {
    requireCommits(repository);
    return [...repository.refs.all]
      .filter(([ref]) => ref.startsWith(`refs/${params.ref}`))
      .map(([ref, sha]) => refView(ref, sha));
  }),

  route(`GET ${REPO}/branches/{branch}`, 'contents', ({ repository, params }) => {
    const commit = repository.git.commits.get(found(repository.refs.all.get(`refs/heads/${params.branch}`)));
    return { name: params.branch, commit: commitView(repository, commit), protected: false };
  }),

  route(`POST ${REPO}/git/refs`, 'contents', (call) => {
    const { ref } = call.body;
    const taken = [...call.repository.refs.all.keys()];
    requireCommits(call.repository);
    if (!/^refs\/[^/]+\/./.test(ref) || /[ ~^:?*[\\]|\.\./.test(ref))
      throw new Refusal(422, `${ref} is not a valid ref name.`);
    if (taken.includes(ref)) throw new Refusal(422, 'Reference already exists');
    // Git cannot hold both `a` and `a/b`.
    if (taken.some((other) => other.startsWith(`${ref}/`) || ref.startsWith(`${other}/`))) {
      throw new Refusal(422, 'Reference update failed');
    }
    return moveRef(call, ref);
  }),

  route(`PATCH ${REPO}/git/refs/{ref}`, 'contents', (call) => moveRef(call, existingRef(call))),

  route(`DELETE ${REPO}/git/refs/{ref}`, 'contents', (call) => {
    call.repository.refs.update(existingRef(call), undefined, call.caller.login);
    return new Reply(204);
  }),
];

function existingRef({ repository, params }: Call): string {
  if (!repository.refs.all.has(`refs/${params.ref}`)) throw new Refusal(422, 'Reference does not exist');
  return `refs/${params.ref}`;
}

function moveRef({ repository, caller, body }: Call, ref: string): Json {
  const { git, refs } = repository;
  const commit = git.commits.find(body.sha);
  if (!commit) throw new Refusal(422, 'Object does not exist');
  const before = refs.all.get(ref);
  if (before && !body.force && git.mergeBase(before, commit.sha) !== before) {
    throw new Refusal(422, 'Update is not a fast forward');
  }
  const workflowsOf = (sha: string): string | undefined =>
    git.trees.find(git.commits.get(sha).tree, '.github/workflows')?.sha;
  const isKnown = [...refs.all.values(), ...commit.parents].some((sha) => workflowsOf(sha) === workflowsOf(commit.sha));
  if (!isKnown && caller.permissions.workflows !== 'write')
    throw new Refusal(403, 'Resource not accessible by integration');
  refs.update(ref, commit.sha, caller.login);
  return refView(ref, commit.sha);
}

function refView(ref: string, sha: string): Json {
  return { ref, object: { type: 'commit', sha } };
}
