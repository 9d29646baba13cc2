import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import type { ProbotOctokit } from 'probot';
import { isRecord } from '../../repo/collections.js';
import { classifyError, graphqlProblemsOf, isTemporary, statusOf } from '../errors.js';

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

export class BudgetSpentError extends Error {}

type AnyQuestion = Question<unknown, unknown>;
type Outcome = { readonly node: unknown } | 'use-rest';
type Address = { readonly owner: string; readonly repo: string };

const CONCURRENT_REQUESTS = 4;
/** A query that fails is asked again in halves, in case it was too heavy. */
const MAX_SPLITS = 2;

/** Text as a GraphQL string, whose escapes are JSON's. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** Reads one repository in as few requests as it can. */
export class RepositoryApi {
  readonly #octokit: ProbotOctokit;
  readonly #address: Address;
  readonly #limit = pLimit(CONCURRENT_REQUESTS);
  readonly #questions = new DataLoader<AnyQuestion, Outcome>((questions) => this.#answerRound(questions), {
    cache: false,
    // Waiting for the round in flight keeps callers in step, so that their next questions share a query too.
    batchScheduleFn: (dispatch) => void this.#round.then(() => setImmediate(dispatch)),
  });
  #round: Promise<unknown> = Promise.resolve();
  #budget: number;
  #hasGraphql = true;
  #failure: unknown;

  constructor(octokit: ProbotOctokit, address: Address, budget: number = Number.POSITIVE_INFINITY) {
    this.#octokit = octokit;
    this.#address = address;
    this.#budget = budget;
  }

  /** True until a query shows otherwise. */
  get hasGraphql(): boolean {
    return this.#hasGraphql;
  }

  async ask<Node, Answer>(question: Question<Node, Answer>): Promise<Answer> {
    const outcome = this.#hasGraphql ? await this.#questions.load(question) : 'use-rest';
    return outcome === 'use-rest' ? question.fromRest() : question.fromGraphql(outcome.node as Node | null);
  }

  /** Gets a path below `/repos/{owner}/{repo}`. */
  get<Data>(path: string, parameters: object = {}): Promise<Data> {
    return this.#send(async () => {
      // Octokit's own parser, which looks for big integers, takes several times as long over a large tree.
      const options = { ...this.#address, ...parameters, request: { parseSuccessResponseBody: false } };
      try {
        const { data } = await this.#octokit.request(`GET /repos/{owner}/{repo}${path}`, options);
        return (await new Response(data).json()) as Data;
      } catch (error) {
        throw isTemporary(error) ? this.#abandon(error) : error;
      }
    });
  }

  #send<Result>(request: () => Promise<Result>): Promise<Result> {
    return this.#limit(() => {
      if (this.#failure) throw this.#failure;
      if (this.#budget-- <= 0) throw new BudgetSpentError();
      return request();
    });
  }

  /** The job will be run again, so the requests that still wait would be wasted. */
  #abandon(error: unknown): unknown {
    this.#failure ??= error;
    return error;
  }

  async #answerRound(questions: readonly AnyQuestion[]): Promise<(Outcome | Error)[]> {
    const outcomes = new Map<AnyQuestion, Outcome | Error>();
    const queries = pack(questions).map((batch) =>
      this.#answer(batch, outcomes, MAX_SPLITS).catch((error: Error) => {
        for (const question of batch) if (!outcomes.has(question)) outcomes.set(question, error);
      }),
    );
    this.#round = Promise.all(queries);
    await this.#round;
    return questions.map((question) => outcomes.get(question) ?? 'use-rest');
  }

  async #answer(
    batch: readonly AnyQuestion[],
    outcomes: Map<AnyQuestion, Outcome | Error>,
    splits: number,
  ): Promise<void> {
    if (batch.length === 0 || !this.#hasGraphql) return;
    const { nodes, error } = await this.#send(() => this.#query(batch));
    for (const [index, question] of batch.entries()) {
      if (`q${index}` in nodes) outcomes.set(question, { node: nodes[`q${index}`] });
    }
    const left = batch.filter((question) => !outcomes.has(question));
    if (left.length === 0) return;
    if (splits === 0 && left.some(({ prefersRetry }) => prefersRetry)) throw this.#abandon(error);
    if (splits === 0) return;
    const half = Math.ceil(left.length / 2);
    await this.#answer(left.slice(0, half), outcomes, splits - 1);
    await this.#answer(left.slice(half), outcomes, splits - 1);
  }

  /** The fields that were answered, and why the others were not. */
  async #query(batch: readonly AnyQuestion[]): Promise<{ nodes: Record<string, unknown>; error?: unknown }> {
    if (!this.#hasGraphql) return { nodes: {} };
    const fields = batch.map(({ field }, index) => `q${index}: ${field}`).join('\n');
    const query = `query($owner: String!, $repo: String!) { repository(owner: $owner, name: $repo) {\n${fields}\n} }`;
    try {
      return { nodes: fieldsOf(await this.#octokit.graphql(query, this.#address)) };
    } catch (error) {
      const { kind } = classifyError(error);
      if (kind === 'rate-limit' || kind === 'expired-token' || isRepositoryGone(error)) throw this.#abandon(error);
      const nodes = answeredDespite(error);
      // Where GraphQL is absent or refuses us, REST either serves or fails with the plainer error.
      if (Object.keys(nodes).length === 0 && (kind !== 'transient' || statusOf(error) === 501))
        this.#hasGraphql = false;
      return { nodes, error };
    }
  }
}

function pack(questions: readonly AnyQuestion[]): AnyQuestion[][] {
  const batches: AnyQuestion[][] = [];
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

function fieldsOf(data: unknown): Record<string, unknown> {
  return isRecord(data) && isRecord(data.repository) ? data.repository : {};
}

/** By REST each of its files would answer 404, and pass for merely unreadable. */
function isRepositoryGone(error: unknown): boolean {
  return graphqlProblemsOf(error)?.some(({ type, path }) => type === 'NOT_FOUND' && path?.length === 1) ?? false;
}

/** The sound part of a partial reply. That a thing is not found is an answer. */
function answeredDespite(error: unknown): Record<string, unknown> {
  const failed = (graphqlProblemsOf(error) ?? [])
    .filter(({ type }) => type !== 'NOT_FOUND')
    .map(({ path }) => path?.[1]);
  if (!isRecord(error) || failed.includes(undefined)) return {};
  return Object.fromEntries(Object.entries(fieldsOf(error.data)).filter(([alias]) => !failed.includes(alias)));
}
