import { getOrCreate } from '../../../src/util/collections.js';
import type { Json } from '../http/reply.js';
import { checkRunView, checkSuiteView } from '../views/checks.js';
import type { AppIdentity } from './access.js';
import type { HostedRepository } from './repository.js';

export interface Annotation {
  readonly path: string;
  readonly start_line: number;
  readonly end_line: number;
  readonly start_column?: number;
  readonly end_column?: number;
  readonly annotation_level: 'notice' | 'warning' | 'failure';
  readonly message: string;
  readonly title?: string;
  readonly raw_details?: string;
}

/** Its fields are named as the API names them. */
export interface CheckRun {
  readonly id: number;
  readonly app: AppIdentity;
  readonly head_sha: string;
  name: string;
  external_id: string;
  details_url: string | null;
  status: string;
  conclusion: string | null;
  started_at: string;
  completed_at: string | null;
  output: { title: string | null; summary: string | null; text: string | null };
  readonly annotations: Annotation[];
  actions: { label: string; description: string; identifier: string }[];
}

export interface CheckSuite {
  readonly id: number;
  readonly sha: string;
  /** `null` for a commit that was pushed to a fork. */
  readonly branch: string | null;
}

export class Checks {
  /** Oldest first. */
  readonly runs: CheckRun[] = [];
  readonly #suites = new Map<string, CheckSuite>();
  readonly #repository: HostedRepository;

  constructor(repository: HostedRepository) {
    this.#repository = repository;
  }

  /** The runs on a branch's head or a commit, oldest first. */
  on(revision: string): CheckRun[] {
    const sha = this.#repository.sha(revision);
    return this.runs.filter((run) => run.head_sha === sha);
  }

  /** A person presses "Re-run" on one check. */
  rerun(run: CheckRun, by?: string): void {
    this.#announce('rerequested', run, by);
  }

  /** A person presses "Re-run all checks". */
  rerunSuite(revision: string, by?: string): void {
    const suite = this.suiteOf(this.#repository.sha(revision));
    this.#repository.emit(
      'check_suite',
      { action: 'rerequested', check_suite: checkSuiteView(this.#repository, suite) },
      by,
    );
  }

  /** A person presses one of a run's buttons, named by its label or its identifier. */
  click(run: CheckRun, button: string, by?: string): void {
    const action = run.actions.find(({ label, identifier }) => button === label || button === identifier);
    if (!action) throw new Error(`The check run has no button "${button}"`);
    this.#announce('requested_action', run, by, { requested_action: { identifier: action.identifier } });
  }

  suiteOf(sha: string, branch: string | null = null): CheckSuite {
    return getOrCreate(this.#suites, sha, () => ({ id: this.#repository.world.nextId(), sha, branch }));
  }

  requestSuite(sha: string, branch: string, by: string): void {
    if (this.#suites.has(sha)) return;
    const suite = checkSuiteView(this.#repository, this.suiteOf(sha, branch));
    this.#repository.emit('check_suite', { action: 'requested', check_suite: suite }, by);
  }

  create(app: AppIdentity, fields: Json): CheckRun {
    const { world } = this.#repository;
    const run: CheckRun = {
      id: world.nextId(),
      app: { id: app.id, slug: app.slug },
      head_sha: fields.head_sha,
      name: fields.name,
      external_id: '',
      details_url: null,
      status: 'queued',
      conclusion: null,
      started_at: world.clock.timestamp(),
      completed_at: null,
      output: { title: null, summary: null, text: null },
      annotations: [],
      actions: [],
    };
    this.runs.push(run);
    this.#announce('created', run, `${app.slug}[bot]`);
    return this.update(run, fields);
  }

  update(run: CheckRun, { output, ...fields }: Json): CheckRun {
    const wasCompleted = run.status === 'completed';
    const { annotations = [], ...texts } = output ?? {};
    Object.assign(run, fields, { output: { ...run.output, ...texts } });
    run.annotations.push(...annotations);
    if (fields.conclusion) {
      run.status = 'completed';
      run.completed_at = fields.completed_at ?? this.#repository.world.clock.timestamp();
    } else if (run.status !== 'completed') Object.assign(run, { conclusion: null, completed_at: null });
    if (run.status === 'completed' && !wasCompleted) this.#announce('completed', run, `${run.app.slug}[bot]`);
    return run;
  }

  #announce(action: string, run: CheckRun, by?: string, extra: object = {}): void {
    this.#repository.emit('check_run', { action, check_run: checkRunView(this.#repository, run), ...extra }, by);
  }
}
