import type { CheckRun, HostedRepository, StandIn, WebhookEvent } from '../stand-in/index.js';

/** A commit, and the check that is right for it. */
interface Head {
  readonly repository: HostedRepository;
  readonly sha: string;
  readonly path: string;
  readonly brokenLinks: number;
  /** A later push to its pull request has made its check optional. */
  readonly isSuperseded: boolean;
}

/** Each list describes its heads, so that a miss can be looked into. */
export interface Tally {
  readonly heads: number;
  readonly lost: readonly string[];
  readonly doubled: readonly string[];
  readonly wrong: readonly string[];
}

const REPOSITORIES_PER_INSTALLATION = 5;
const DOCS = 20;
/** Sixty need two requests, which is where annotations could be doubled. */
const BROKEN_LINKS = [0, 1, 0, 2, 0, 1, 60];

/** Repositories, and changes to them whose right checks are known by construction. */
export class Workload {
  readonly #github: StandIn;
  readonly #repositories: HostedRepository[];
  readonly #heads: Head[] = [];
  #changes = 0;

  constructor(github: StandIn, repositories: number) {
    this.#github = github;
    const pages = Array.from({ length: DOCS }, (_, index) => `docs/page-${index}.md`);
    const links = pages.map((path) => `- [${path}](/${path}#usage)\n`).join('');
    this.#repositories = Array.from({ length: repositories }, (_, index) => {
      const files = Object.fromEntries(
        ['README.md', ...pages].map((path) => [path, `# ${path}\n\n## Usage\n\n${links}`]),
      );
      return github.createRepository({ owner: `owner-${Math.floor(index / REPOSITORIES_PER_INSTALLATION)}`, files });
    });
    github.webhooks.hold();
  }

  /** Makes changes until they have caused this many deliveries. Each of them asks for a check. */
  deliveries(count: number): WebhookEvent[] {
    const events: WebhookEvent[] = [];
    while (events.length < count) events.push(...this.#change());
    return events;
  }

  tally(): Tally {
    const where = (isAmiss: (runs: readonly CheckRun[], head: Head) => boolean): string[] =>
      this.#heads.filter((head) => isAmiss(runsOn(head), head)).map(describe);
    return {
      heads: this.#heads.filter(({ isSuperseded }) => !isSuperseded).length,
      lost: where((runs, { isSuperseded }) => runs.length === 0 && !isSuperseded),
      doubled: where((runs) => runs.length > 1),
      wrong: where((runs, head) => runs.some((run) => !isRight(run, head))),
    };
  }

  /** Two deliveries: a push and its pull request, a pull request and a later push to it, or two plain pushes. */
  #change(): WebhookEvent[] {
    const number = this.#changes++;
    const repository = this.#repositories[number % this.#repositories.length] as HostedRepository;
    const branch = `change${number}`;
    const { webhooks, clock } = this.#github;
    const taken = (...names: string[]): WebhookEvent[] => webhooks.take().filter(({ name }) => names.includes(name));
    webhooks.take();
    this.#push(repository, branch, number % 3 === 1);
    if (number % 3 === 2) {
      this.#push(repository, `${branch}-other`, false);
      return taken('push');
    }
    repository.openPull({ head: branch });
    if (number % 3 === 0) return taken('push', 'pull_request');
    // Every other time the two events fall in the same second, and cannot be put in order by their times.
    if (number % 2 === 0) clock.advance(1000);
    this.#push(repository, branch, false);
    if (number % 2 === 0) clock.advance(-1000);
    return taken('pull_request');
  }

  #push(repository: HostedRepository, branch: string, isSuperseded: boolean): void {
    const brokenLinks = BROKEN_LINKS[this.#heads.length % BROKEN_LINKS.length] as number;
    // Not in docs/: every page lists all of that folder, and would rightly be told that its list lacks one.
    const path = `guides/${branch}.md`;
    const links = Array.from({ length: brokenLinks }, (_, index) => `- [Gone](gone-${index}.md)\n`).join('');
    const sha = repository.push(branch, { [path]: `${links}\n[Home](../README.md), edit ${this.#heads.length}.\n` });
    this.#heads.push({ repository, sha, path, brokenLinks, isSuperseded });
  }
}

function runsOn({ repository, sha }: Head): CheckRun[] {
  return repository.checks.on(sha);
}

function describe(head: Head): string {
  const runs = runsOn(head).map(
    (run) => `${run.external_id} at ${run.started_at}, ${run.conclusion}, ${run.annotations.length} annotations`,
  );
  return `${head.path} with ${head.brokenLinks} broken links: ${runs.join('; ') || 'no run'}`;
}

function isRight({ conclusion, annotations }: CheckRun, { path, brokenLinks }: Head): boolean {
  const found = annotations.map((annotation) => `${annotation.path}:${annotation.start_line}`);
  const wanted = Array.from({ length: brokenLinks }, (_, index) => `${path}:${index + 1}`);
  return conclusion === (brokenLinks > 0 ? 'failure' : 'success') && `${found.sort()}` === `${wanted.sort()}`;
}
