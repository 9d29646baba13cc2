import { once } from '../../util/collections.js';
import type { Stored } from './stored.js';

/** Names a question that GitHub may never answer in time, in words that hold at any commit. */
export interface SlowName {
  readonly kind: 'blame' | 'history';
  /** Such as its path. */
  readonly topic: string;
}

const KEY = 'slow-questions';
const HOUR_MS = 3_600_000;
/** Longer than from one audit to the next. A failure that GitHub did not call a timeout may have been bad luck. */
const LIFETIME_MS = { timeout: 30 * 24 * HOUR_MS, failure: 24 * HOUR_MS, kind: HOUR_MS };
/** Each can take ten seconds and costs penalty points. Past these, a job asks nothing more of that kind. */
const MAX_FAILED_QUERIES = 20;

/** Which questions are not worth asking: those that earlier jobs gave up on, and kinds that keep failing in this one. */
export class SlowQuestions {
  readonly #stored: Stored | undefined;
  readonly #now: number;
  /** Until when each is left out. */
  readonly #until = new Map<string, number>();
  readonly #failures = new Map<string, number>();
  readonly #spent = new Set<string>();
  readonly #answered = new Set<string>();

  constructor(stored?: Stored, now: number = Date.now()) {
    this.#stored = stored;
    this.#now = now;
  }

  readonly load: () => Promise<void> = once(async () => {
    for (const [key, until] of (await this.#stored?.get<[string, number][]>(KEY)) ?? []) {
      if (until > this.#now) this.#until.set(key, until);
    }
  });

  isGivenUp(name: SlowName): boolean {
    return this.#until.has(keyOf(name)) || this.#until.has(name.kind) || this.#spent.has(name.kind);
  }

  noteAnswer({ kind }: SlowName): void {
    this.#answered.add(kind);
  }

  /** Whether that was one too many of its kind. */
  noteFailedQuery({ kind }: SlowName): boolean {
    const failures = (this.#failures.get(kind) ?? 0) + 1;
    this.#failures.set(kind, failures);
    return failures >= MAX_FAILED_QUERIES;
  }

  giveUp(name: SlowName, isTimeout: boolean): Promise<void> {
    return this.#remember(keyOf(name), LIFETIME_MS[isTimeout ? 'timeout' : 'failure']);
  }

  /** For this job. A kind of which nothing at all was answered is spared the next jobs too. */
  async giveUpKind({ kind }: SlowName): Promise<void> {
    this.#spent.add(kind);
    if (!this.#answered.has(kind)) await this.#remember(kind, LIFETIME_MS.kind);
  }

  async #remember(key: string, lifetimeMs: number): Promise<void> {
    this.#until.set(key, this.#now + lifetimeMs);
    await this.#stored?.set(KEY, [...this.#until]);
  }
}

function keyOf({ kind, topic }: SlowName): string {
  return `${kind}:${topic}`;
}
