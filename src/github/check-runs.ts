import { groupBy } from '../util/collections.js';
import { unlessStatus } from './errors.js';
import { addressOf, type Writer } from './writer.js';

export type Conclusion = 'failure' | 'neutral' | 'success' | 'skipped';

export interface Annotation {
  readonly path: string;
  readonly start_line: number;
  readonly end_line: number;
  readonly start_column?: number;
  readonly end_column?: number;
  readonly annotation_level: 'failure' | 'warning' | 'notice';
  readonly title: string;
  readonly message: string;
}

export interface Button {
  readonly identifier: string;
  readonly label: string;
  readonly description: string;
}

/** A run as it should be. */
export interface CheckDraft {
  readonly name: string;
  readonly head: string;
  readonly externalId: string;
  readonly conclusion: Conclusion;
  readonly title: string;
  readonly summary: string;
  readonly annotations?: readonly Annotation[];
  readonly buttons?: readonly Button[];
}

/** A run as GitHub has it. */
export interface PostedRun {
  readonly id: number;
  readonly externalId: string;
  readonly conclusion: string | null;
  readonly title: string;
  readonly summary: string;
  readonly annotationCount: number;
}

const ANNOTATIONS_PER_REQUEST = 50;

/** Our runs of one name on a commit, newest first. GitHub shows only the newest. */
export async function listCheckRuns(writer: Writer, name: string, head: string): Promise<PostedRun[]> {
  const query = { ref: head, check_name: name, app_id: writer.identity.appId, filter: 'all', per_page: 20 } as const;
  // Whatever keeps the list from us gets a plainer error from the write that follows.
  const response = await unlessStatus(
    [403, 404, 422],
    writer.octokit.rest.checks.listForRef({ ...addressOf(writer), ...query }),
  );
  return (response?.data.check_runs ?? [])
    .map(({ id, external_id, conclusion, output }) => ({
      id,
      externalId: external_id ?? '',
      conclusion,
      title: output.title ?? '',
      summary: output.summary ?? '',
      annotationCount: output.annotations_count,
    }))
    .sort((left, right) => Number(right.id) - Number(left.id));
}

/**
 * Makes the draft the run that GitHub shows, from whatever an earlier attempt left as `shown`. A run is written
 * already completed, so none can be left in progress. Annotations can be added but never taken back: a run that has a
 * wrong one gives way to a new run.
 */
export async function ensureCheckRun(writer: Writer, draft: CheckDraft, shown?: PostedRun): Promise<void> {
  const { checks } = writer.octokit.rest;
  const missing = shown && (await missingAnnotations(writer, shown, draft.annotations ?? []));
  if (shown && missing?.length === 0 && saysTheSame(shown, draft)) return;

  const waiting = [...(missing ?? draft.annotations ?? [])];
  let id = missing && shown?.id;
  do {
    const fields = {
      ...addressOf(writer),
      external_id: draft.externalId,
      status: 'completed' as const,
      conclusion: draft.conclusion,
      output: { title: draft.title, summary: draft.summary, annotations: waiting.splice(0, ANNOTATIONS_PER_REQUEST) },
      actions: [...(draft.buttons ?? [])],
    };
    if (id !== undefined) await checks.update({ ...fields, check_run_id: id });
    else id = (await checks.create({ ...fields, name: draft.name, head_sha: draft.head })).data.id;
  } while (waiting.length > 0);
}

function saysTheSame(run: PostedRun, draft: CheckDraft): boolean {
  return (
    run.externalId === draft.externalId &&
    run.conclusion === draft.conclusion &&
    run.title === draft.title &&
    run.summary.trim() === draft.summary.trim()
  );
}

/** The wanted annotations that a run lacks. `undefined` when it has one that is not wanted. */
async function missingAnnotations(
  writer: Writer,
  run: PostedRun,
  wanted: readonly Annotation[],
): Promise<readonly Annotation[] | undefined> {
  if (run.annotationCount === 0) return wanted;
  if (run.annotationCount > wanted.length) return undefined;
  const { octokit } = writer;
  const query = { ...addressOf(writer), check_run_id: run.id, per_page: 100 };
  const unmatched = groupBy(wanted, identityOf);
  for (const annotation of await octokit.paginate(octokit.rest.checks.listAnnotations, query)) {
    if (!unmatched.get(identityOf(annotation))?.pop()) return undefined;
  }
  return [...unmatched.values()].flat();
}

function identityOf(annotation: { readonly [Key in keyof Annotation]: string | number | null }): string {
  const { path, start_line, start_column, annotation_level, title, message } = annotation;
  return JSON.stringify([path, start_line, start_column, annotation_level, title, String(message).trim()]);
}
