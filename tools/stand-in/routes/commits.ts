import { paginate, Refusal, Reply } from '../http/reply.js';
import { type Route, route } from '../http/route.js';
import { commitView, fileView } from '../views/commits.js';
import { commitAt, REPO } from './lookups.js';

export const COMMIT_ROUTES: readonly Route[] = [
  route(`GET ${REPO}/commits`, 'contents', ({ repository, query, url }) => {
    const { git } = repository;
    const shas = git.log(commitAt(repository, query.sha ?? 'HEAD').sha, query);
    return paginate(url, shas, (page) => git.commits.getMany(page).map((commit) => commitView(repository, commit)));
  }),

  route(`GET ${REPO}/commits/{ref}`, 'contents', ({ world, repository, params, url, accept }) => {
    const commit = commitAt(repository, params.ref, 422);
    if (accept.includes('.sha')) {
      return new Reply(200, Buffer.from(commit.sha), { 'content-type': 'application/vnd.github.sha; charset=utf-8' });
    }
    const files = repository.git.diff(commit.parents[0], commit.sha).slice(0, world.limits.changedFiles);
    return paginate(url, files, (page) => ({ ...commitView(repository, commit), files: page.map(fileView) }), 300);
  }),

  route(`GET ${REPO}/compare/{basehead}`, 'contents', ({ world, repository, params, query, url }) => {
    const { git } = repository;
    const [baseName = '', headName = ''] = params.basehead.split('...');
    const base = commitAt(repository, baseName);
    const head = commitAt(repository, headName);
    const mergeBase = git.mergeBase(base.sha, head.sha);
    if (!mergeBase) throw new Refusal(404, `No common ancestor between ${baseName} and ${headName}.`);
    const ahead = git.between(base.sha, head.sha);
    const behind = git.between(head.sha, base.sha);
    const files = Number(query.page ?? 1) === 1 ? git.diff(mergeBase, head.sha) : undefined;
    const { diffFilesOnFirstPage, diffFilesOnAnyPage } = world.limits;
    const most = Math.min(diffFilesOnAnyPage, files ? diffFilesOnFirstPage : Number.POSITIVE_INFINITY);
    if (Number.isFinite(most) && git.diff(mergeBase, head.sha).length > most) {
      throw new Refusal(422, 'Server Error: Sorry, this diff is taking too long to generate.');
    }
    const toBody = (page: string[]): object => ({
      status: ['identical', 'ahead', 'behind', 'diverged'][Math.sign(ahead.length) + 2 * Math.sign(behind.length)],
      ahead_by: ahead.length,
      behind_by: behind.length,
      total_commits: ahead.length,
      base_commit: commitView(repository, base),
      merge_base_commit: commitView(repository, git.commits.get(mergeBase)),
      commits: git.commits.getMany(page).map((commit) => commitView(repository, commit)),
      files: files?.slice(0, world.limits.compareFiles).map(fileView),
    });
    return query.page || query.per_page
      ? paginate(url, ahead, toBody)
      : toBody(ahead.slice(-world.limits.compareCommits));
  }),
];
