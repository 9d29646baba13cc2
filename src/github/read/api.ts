import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import type { ProbotOctokit } from 'probot';
import { isTemporary } from '../errors.js';
import { type Address, queryFields } from './graphql.js';
import { PendingWork } from './pending-work.js';

/** One thing to find out, in GraphQL where that works and otherwise by REST. */
export interface Question<Node, Answer> {
  /** A field of `repository`. Write any text into it with `literal`. */
  readonly field: string;
  /** The part of one query that it may take up, from 0 to 1. GitHub ends a query after ten seconds. */
  readonly share: number;
  fromGraphql(node: Node | null): Answer | Promise<Answer>;
  fromRest(): Promise<Answer>;
  /** REST gives a poorer answer, so it serves only where there is no GraphQL at all. */
  readonly prefersRetry?: boolean;
}

export interface RepositoryApi {
  /** True until a query shows otherwise. */
  hasGraphql(): boolean;
  ask<Node, Answer>(question: Question<Node, Answer>): Promise<Answer>;
  /** Gets a path below `/repos/{owner}/{repo}`. */
  get<Data>(path: string, parameters?: object): Promise<Data>;
}

export class BudgetSpentError extends Error {}

interface Budget {
  left: number;
}

type Asked = Pick<Question<unknown, unknown>, 'field' | 'share' | 'prefersRetry'> & { readonly budget: Budget };
/** A question that has none goes to REST. */
type Outcome = { readonly node: unknown } | Error;

const CONCURRENT_REQUESTS = 4;
/** A query that fails is asked again in halves, in case it was too heavy. */
const MAX_SPLITS = 2;

/** Reads one repository in as few requests as it can. */
export class Connection {
  readonly #octokit: ProbotOctokit;
  readonly #address: Address;
  readonly #pending: PendingWork;
  readonly #limit = pLimit(CONCURRENT_REQUESTS);
  readonly #questions = new DataLoader<Asked, Outcome | undefined>(
    (questions) => this.#pending.track(this.#answerRound(questions)),
    { cache: false, batchScheduleFn: (dispatch) => void this.#pending.settled().then(dispatch) },
  );
  #hasGraphql = true;
  #failure: unknown;

  constructor(octokit: ProbotOctokit, address: Address, pending: PendingWork = new PendingWork()) {
    this.#octokit = octokit;
    this.#address = address;
    this.#pending = pending;
  }

  /** It throws a `BudgetSpentError` once it has had a part in this many requests. All such APIs share queries. */
  api(requests: number = Number.POSITIVE_INFINITY): RepositoryApi {
    const budget = { left: requests };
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
    return (await new Response(data).json()) as Data;
  }

  async #answerRound(questions: readonly Asked[]): Promise<(Outcome | undefined)[]> {
    const outcomes = new Map<Asked, Outcome>();
    const queries = pack(questions).map((batch) =>
      this.#answer(batch, outcomes, MAX_SPLITS).catch((error: Error) => {
        this.#failure ??= error;
        for (const question of batch) if (!outcomes.has(question)) outcomes.set(question, error);
      }),
    );
    await Promise.all(queries);
    return questions.map((question) => outcomes.get(question));
  }

  async #answer(batch: readonly Asked[], outcomes: Map<Asked, Outcome>, splits: number): Promise<void> {
    const error = await this.#send(() => this.#query(batch, outcomes));
    const left = batch.filter((question) => !outcomes.has(question));
    if (left.length === 0 || !this.#hasGraphql) return;
    if (splits === 0 && left.some(({ prefersRetry }) => prefersRetry))
      throw error ?? new Error('GraphQL left fields out.');
    if (splits === 0) return;
    const half = Math.ceil(left.length / 2);
    await this.#answer(left.slice(0, half), outcomes, splits - 1);
    await this.#answer(left.slice(half), outcomes, splits - 1);
  }

  /** Gives the reason why some questions have no outcome. */
  async #query(batch: readonly Asked[], outcomes: Map<Asked, Outcome>): Promise<unknown> {
    for (const question of batch) if (question.budget.left <= 0) outcomes.set(question, new BudgetSpentError());
    const asked = batch.filter((question) => !outcomes.has(question));
    if (asked.length === 0 || !this.#hasGraphql) return undefined;
    for (const budget of new Set(asked.map((question) => question.budget))) budget.left--;
    const fields = asked.map(({ field }) => field);
    const { nodes, error, isUnavailable } = await queryFields(this.#octokit, this.#address, fields);
    if (isUnavailable) this.#hasGraphql = false;
    for (const [index, question] of asked.entries()) {
      if (nodes.has(index)) outcomes.set(question, { node: nodes.get(index) });
    }
    return error;
  }
}

function pack(questions: readonly Asked[]): Asked[][] {
  const batches: Asked[][] = [];
  let room = 0;
  for (const question of questions) {
    if (question.share > room + 1e-9) {
      batches.push([]);
      room = 1;
    }
    batches.at(-1)?.push(question);
    room -= question.share;
  }
  return batches;
}
