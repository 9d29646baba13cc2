import type { Json } from '../http/reply.js';
import type { CheckRun, CheckSuite } from '../model/checks.js';
import type { HostedRepository } from '../model/repository.js';
import { apiUrl, appView, pageUrl } from './accounts.js';
import { headCommitView } from './commits.js';

export function checkRunView(repository: HostedRepository, run: CheckRun): Json {
  const { annotations, actions: _, ...fields } = run;
  const suite = checkSuiteView(repository, repository.checks.suiteOf(run.head_sha));
  return {
    ...fields,
    node_id: `CR_${run.id}`,
    url: apiUrl(repository, `/check-runs/${run.id}`),
    html_url: pageUrl(repository, `/runs/${run.id}`),
    output: { ...run.output, annotations_count: annotations.length },
    app: appView(repository.world, run.app),
    check_suite: suite,
    pull_requests: suite.pull_requests,
  };
}

export function checkSuiteView(repository: HostedRepository, { id, sha, branch }: CheckSuite): Json {
  const commit = repository.git.commits.get(sha);
  const repo = { id: repository.id, name: repository.name, url: apiUrl(repository) };
  // GitHub lists no pull request from a fork here.
  const pulls = repository.pulls.filter(
    (pull) => pull.state === 'open' && pull.headSha === sha && pull.headRepository === repository,
  );
  return {
    id,
    node_id: `CS_${id}`,
    head_branch: branch,
    head_sha: sha,
    status: 'queued',
    conclusion: null,
    before: branch && (commit.parents[0] ?? '0'.repeat(40)),
    after: branch && sha,
    app: appView(repository.world, repository.world.app),
    head_commit: headCommitView(commit),
    pull_requests: pulls.map((pull) => ({
      id: pull.id,
      number: pull.number,
      head: { ref: pull.head, sha, repo },
      base: { ref: pull.base, sha: pull.baseSha, repo },
    })),
  };
}
