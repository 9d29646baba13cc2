import { found, invalid, paginate } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import type { Pull } from '../model/pull.js';
import { commitView, fileView } from '../views/commits.js';
import { listedPullView, pullView } from '../views/threads.js';
import { checkTexts, commitAt, REPO, selectThreads, updateThread } from './lookups.js';

export const PULL_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/pulls`, 'pull_requests', (call) => {
    const { head, base } = call.query;
    const pulls = selectThreads(call, call.repository.pulls)
      // GitHub ignores a `head` that has no owner in front.
      .filter((pull) => !head?.includes(':') || head === `${pull.headRepository.owner}:${pull.head}`)
      .filter((pull) => !base || pull.base === base);
    return paginate(call.url, pulls, (page) => page.map(listedPullView));
  }),

  route(`POST ${REPO}/pulls`, 'pull_requests', (call) => {
    const { repository, caller, body } = call;
    const head = body.head.replace(`${repository.owner}:`, '');
    const [headSha, baseSha] = [head, body.base].map((branch) => repository.refs.all.get(`refs/heads/${branch}`));
    checkTexts(call, 'PullRequest');
    if (!headSha || !baseSha) throw invalid('PullRequest', `${headSha ? 'base' : 'head'} is invalid`, 'invalid');
    const open = repository.pulls.filter((pull) => pull.state === 'open' && pull.headRepository === repository);
    if (open.some((pull) => pull.head === head && pull.base === body.base)) {
      throw invalid('PullRequest', `A pull request already exists for ${repository.owner}:${head}.`);
    }
    if (repository.git.between(baseSha, headSha).length === 0) {
      throw invalid('PullRequest', `No commits between ${body.base} and ${head}`);
    }
    return pullView(repository.openPull({ ...body, head, by: caller.login }));
  }),

  route(`GET ${REPO}/pulls/{pull_number}`, 'pull_requests', (call) => pullView(pullOf(call))),

  route(`PATCH ${REPO}/pulls/{pull_number}`, 'pull_requests', (call) => {
    const pull = pullOf(call);
    updateThread(call, pull);
    if (call.body.base && call.body.base !== pull.base) pull.changeBase(call.body.base, call.caller.login);
    return pullView(pull);
  }),

  route(`GET ${REPO}/pulls/{pull_number}/files`, 'pull_requests', (call) => {
    const { git } = call.repository;
    const { baseSha, headSha } = pullOf(call);
    const files = git.diff(git.mergeBase(baseSha, headSha), headSha).slice(0, call.world.limits.changedFiles);
    return paginate(call.url, files, (page) => page.map(fileView));
  }),

  route(`GET ${REPO}/pulls/{pull_number}/commits`, 'pull_requests', (call) => {
    const { repository } = call;
    const { baseSha, headSha } = pullOf(call);
    const shas = repository.git.between(baseSha, headSha).slice(0, call.world.limits.compareCommits);
    return paginate(call.url, shas, (page) =>
      repository.git.commits.getMany(page).map((each) => commitView(repository, each)),
    );
  }),

  route(`GET ${REPO}/commits/{commit_sha}/pulls`, 'pull_requests', ({ repository, params, url }) => {
    const { sha } = commitAt(repository, params.commit_sha, 422);
    const pulls = repository.pulls.filter((pull) => {
      if (pull.state === 'closed' && !pull.mergeSha) return false;
      return (
        pull.mergeSha === sha ||
        pull.headSha === sha ||
        repository.git.between(pull.baseSha, pull.headSha).includes(sha)
      );
    });
    return paginate(url, pulls, (page) => page.map(listedPullView));
  }),
];

function pullOf({ repository, params }: Call): Pull {
  return found(repository.pulls.find((pull) => pull.number === Number(params.pull_number)));
}
