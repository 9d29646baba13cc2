import { json } from 'node:stream/consumers';
import type { Octokit } from '@octokit/rest';
import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import { groupBy } from '../../util/collections.js';
import { isTemporary, isTimeout } from '../errors.js';
import { packByShare } from '../pack.js';
import { type Address, queryFields } from './graphql.js';
import { PendingWork } from './pending-work.js';
import { type SlowName, SlowQuestions } from './slow-questions.js';

/** One thing to find out, in GraphQL where that works and otherwise by REST. */
export interface Question<Node, Answer> {
  /** A field of `repository`. Write any text into it with `literal`. */
  readonly field: string;
  /** The part of one query that it may take up, from 0 to 1. GitHub ends a query after ten seconds. */
  readonly share: number;
  /** How many connections GitHub may have to list for it, nested ones included. A hundred cost a point. */
  readonly connections?: number;
  fromGraphql(node: Node | null): Answer | Promise<Answer>;
  fromRest(): Promise<Answer>;
  /** Set where GitHub may time out each time. REST then serves only where there is no GraphQL at all. */
  readonly slow?: SlowName;
}

export interface RepositoryApi {
  /** True until a query shows otherwise. */
  hasGraphql(): boolean;
  ask<Node, Answer>(question: Question<Node, Answer>): Promise<Answer>;
  /** Gets a path below `/repos/{owner}/{repo}`. */
  get<Data>(path: string, parameters?: object): Promise<Data>;
}

/** A question is left open: its API has spent its points, or GitHub takes too long over it. */
export class BudgetSpentError extends Error {}

interface Budget {
  left: number;
}

type Asked = Pick<Question<unknown, unknown>, 'field' | 'share' | 'connections' | 'slow'> & { readonly budget: Budget };
/** A question that has none goes to REST. */
type Outcome = { readonly node: unknown } | Error;
type Outcomes = Map<Asked, Outcome>;

const CONCURRENT_REQUESTS = 4;
/** A query that fails is asked again in halves, in case it was too heavy. */
const MAX_SPLITS = 2;
/** Each timeout takes ten seconds, so slow questions are split further at each step. */
const SLOW_PARTS = 4;
/** Unless GitHub names a timeout, a question has failed this often before it counts as too slow. */
const TRIES_BEFORE_GIVING_UP = 3;
const SLOW_BATCHES_AT_ONCE = 2;

/** Reads one repository in as few requests as it can. */
export class Connection {
  readonly #octokit: Octokit;
  readonly #address: Address;
  readonly #pending: PendingWork;
  readonly #slow: SlowQuestions;
  readonly #limit = pLimit(CONCURRENT_REQUESTS);
  /** So that the first failures are split down to their causes before the job has had too many. */
  readonly #slowLimit = pLimit(SLOW_BATCHES_AT_ONCE);
  readonly #questions = new DataLoader<Asked, Outcome | undefined>(
    (questions) => this.#pending.track(this.#answerRound(questions)),
    { cache: false, batchScheduleFn: (dispatch) => void this.#pending.settled().then(dispatch) },
  );
  #hasGraphql = true;
  #failure: unknown;

  constructor(
    octokit: Octokit,
    address: Address,
    pending: PendingWork = new PendingWork(),
    slow: SlowQuestions = new SlowQuestions(),
  ) {
    this.#slow = slow;
    this.#octokit = octokit;
    this.#address = address;
    this.#pending = pending;
  }

  /** It throws a `BudgetSpentError` once it has spent this many points. All such APIs share queries. */
  api(points: number = Number.POSITIVE_INFINITY): RepositoryApi {
    const budget = { left: points };
    return {
      hasGraphql: () => this.#hasGraphql,
      ask: async <Node, Answer>(question: Question<Node, Answer>) => {
        const outcome = this.#hasGraphql ? await this.#questions.load({ ...question, budget }) : undefined;
        return outcome && 'node' in outcome ? question.fromGraphql(outcome.node as Node | null) : question.fromRest();
      },
      get: (path, parameters = {}) => this.#pending.track(this.#send(() => this.#get(path, parameters, budget))),
    };
  }

  /** After a failure that may pass, the job will be run again, so the requests that still wait would be wasted. */
  #send<Result>(request: () => Promise<Result>): Promise<Result> {
    return this.#limit(async () => {
      if (this.#failure) throw this.#failure;
      try {
        return await request();
      } catch (error) {
        if (isTemporary(error)) this.#failure ??= error;
        throw error;
      }
    });
  }

  async #get<Data>(path: string, parameters: object, budget: Budget): Promise<Data> {
    if (budget.left-- <= 0) throw new BudgetSpentError();
    // Octokit's own parser, which looks for big integers, takes several times as long over a large tree.
    const options = { ...this.#address, ...parameters, request: { parseSuccessResponseBody: false } };
    const { data } = await this.#octokit.request(`GET /repos/{owner}/{repo}${path}`, options);
    return (await json(data)) as Data;
  }

  async #answerRound(questions: readonly Asked[]): Promise<(Outcome | undefined)[]> {
    const outcomes: Outcomes = new Map();
    if (questions.some(({ slow }) => slow)) await this.#slow.load();
    const queries = packByShare(questions, ({ share }) => share).map((batch) => {
      const answer = (): Promise<void> => this.#answer(batch, outcomes, 1);
      return (batch.some(({ slow }) => slow) ? this.#slowLimit(answer) : answer()).catch((error: Error) => {
        this.#failure ??= error;
        for (const question of batch) if (!outcomes.has(question)) outcomes.set(question, error);
      });
    });
    await Promise.all(queries);
    return questions.map((question) => outcomes.get(question));
  }

  async #answer(batch: readonly Asked[], outcomes: Outcomes, tries: number): Promise<void> {
    const error = await this.#send(() => this.#query(batch, outcomes));
    const left = batch.filter((question) => !outcomes.has(question));
    if (left.length === 0 || !this.#hasGraphql) return;
    const askAgain = (part: readonly Asked[]): Promise<void> => this.#answer(part, outcomes, tries + 1);
    const kinds = [...groupBy(left, ({ slow }) => slow?.kind ?? '').values()];
    const slow = left[0]?.slow;
    if (kinds.length > 1) await Promise.all(kinds.map(askAgain));
    else if (!slow) for (const half of tries <= MAX_SPLITS ? split(left, 2) : []) await askAgain(half);
    else {
      await this.#noteFailure(slow, error, batch.length === 1 && (isTimeout(error) || tries >= TRIES_BEFORE_GIVING_UP));
      await Promise.all(split(left, SLOW_PARTS).map(askAgain));
    }
  }

  async #noteFailure(name: SlowName, error: unknown, isHopeless: boolean): Promise<void> {
    const isOneTooMany = this.#slow.noteFailedQuery(name);
    if (!isHopeless && !isOneTooMany) return;
    // Only while GraphQL answers an easy query is a failure the question's own.
    const { nodes } = await this.#send(() => queryFields(this.#octokit, this.#address, ['databaseId']));
    if (nodes.size === 0) throw error ?? new Error('GraphQL left fields out.');
    if (isHopeless) await this.#slow.giveUp(name, isTimeout(error));
    if (isOneTooMany) await this.#slow.giveUpKind(name);
  }

  /** Gives the reason why some questions have no outcome. */
  async #query(batch: readonly Asked[], outcomes: Outcomes): Promise<unknown> {
    for (const question of batch) {
      const { budget, slow } = question;
      if (budget.left <= 0 || (slow && this.#slow.isGivenUp(slow))) outcomes.set(question, new BudgetSpentError());
    }
    const asked = batch.filter((question) => !outcomes.has(question));
    if (asked.length === 0 || !this.#hasGraphql) return undefined;
    for (const budget of new Set(asked.map((question) => question.budget))) {
      budget.left -= pointsOf(asked.filter((question) => question.budget === budget));
    }
    const fields = asked.map(({ field }) => field);
    const { nodes, error, isUnavailable } = await queryFields(this.#octokit, this.#address, fields);
    if (isUnavailable) this.#hasGraphql = false;
    for (const [index, question] of asked.entries()) {
      if (!nodes.has(index)) continue;
      outcomes.set(question, { node: nodes.get(index) });
      if (question.slow) this.#slow.noteAnswer(question.slow);
    }
    return error;
  }
}

/** As GitHub counts them. */
function pointsOf(questions: readonly Asked[]): number {
  return Math.max(1, Math.round(questions.reduce((sum, { connections = 0 }) => sum + connections, 0) / 100));
}

function split(questions: readonly Asked[], parts: number): Asked[][] {
  return packByShare(questions, () => 1 / Math.ceil(questions.length / parts));
}
