import { found, paginate, Refusal, type Reply } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import type { Annotation, CheckRun } from '../model/checks.js';
import { checkRunView } from '../views/checks.js';
import { commitAt, overLimit, REPO } from './lookups.js';

export const CHECK_ROUTES: readonly Route[] = [
  route(`POST ${REPO}/check-runs`, 'checks', (call) => {
    const { repository, caller, body } = call;
    if (!repository.git.commits.find(body.head_sha))
      throw new Refusal(422, `No commit found for SHA: ${body.head_sha}`);
    checkFields(call);
    return checkRunView(repository, repository.checks.create(caller.app, body));
  }),

  route(`PATCH ${REPO}/check-runs/{check_run_id}`, 'checks', (call) => {
    const run = runOf(call);
    if (run.app.id !== call.caller.app.id) throw new Refusal(403, 'Invalid app_id: the check run is of another app');
    checkFields(call, run);
    return checkRunView(call.repository, call.repository.checks.update(run, call.body));
  }),

  route(`GET ${REPO}/check-runs/{check_run_id}`, 'checks', (call) => checkRunView(call.repository, runOf(call))),

  route(`GET ${REPO}/check-runs/{check_run_id}/annotations`, 'checks', (call) =>
    paginate(call.url, runOf(call).annotations, (page) => page),
  ),

  route(`GET ${REPO}/commits/{ref}/check-runs`, 'checks', (call) =>
    listRuns(call, call.repository.checks.on(commitAt(call.repository, call.params.ref, 422).sha)),
  ),

  route(`GET ${REPO}/check-suites/{check_suite_id}/check-runs`, 'checks', (call) => {
    const { checks } = call.repository;
    return listRuns(
      call,
      checks.runs.filter((run) => checks.suiteOf(run.head_sha).id === Number(call.params.check_suite_id)),
    );
  }),
];

function runOf({ repository, params }: Call): CheckRun {
  return found(repository.checkRuns.findLast((run) => run.id === Number(params.check_run_id)));
}

function listRuns({ repository, query, url }: Call, all: readonly CheckRun[]): Reply {
  const isLatest = (run: CheckRun): boolean =>
    run === all.findLast(({ name, app }) => name === run.name && app.id === run.app.id);
  const runs = all
    .filter((run) => query.filter === 'all' || isLatest(run))
    .filter((run) => !query.check_name || run.name === query.check_name)
    .filter((run) => !query.status || run.status === query.status)
    .filter((run) => !query.app_id || run.app.id === Number(query.app_id))
    .reverse();
  return paginate(url, runs, (page) => ({
    total_count: runs.length,
    check_runs: page.map((run) => checkRunView(repository, run)),
  }));
}

/** The limits that the OpenAPI description gives only in words. */
function checkFields(call: Call, run?: CheckRun): void {
  const { output = {}, status, conclusion = run?.conclusion } = call.body;
  const limit = call.world.limits.summaryBytes;
  const problems = [
    status === 'completed' && !conclusion && 'a completed run needs a conclusion',
    Buffer.byteLength(output.summary ?? '') > limit && `summary exceeds a maximum bytesize of ${limit}`,
    Buffer.byteLength(output.text ?? '') > limit && `text exceeds a maximum bytesize of ${limit}`,
    ...(output.annotations ?? []).map(annotationProblem),
  ];
  const problem = problems.find(Boolean);
  if (problem) throw overLimit(call, 'CheckRun', problem);
}

function annotationProblem(annotation: Annotation): string | undefined {
  const { start_line, end_line, start_column, end_column, title = '', message, raw_details = '' } = annotation;
  if (start_line < 1 || end_line < start_line) return 'annotation lines start at 1 and must not run backwards';
  if ((start_column ?? end_column) !== undefined && start_line !== end_line) return 'columns need a single line';
  if ((start_column ?? 1) < 1 || (end_column ?? Number.POSITIVE_INFINITY) < (start_column ?? 1)) {
    return 'annotation columns start at 1 and must not run backwards';
  }
  if ([...title].length > 255) return 'annotation title is too long (maximum is 255 characters)';
  if ([message, raw_details].some((text) => Buffer.byteLength(text) > 65_536)) return 'annotation text exceeds 64 KB';
  return undefined;
}
