import type { Octokit } from '@octokit/rest';
import { isObject } from '../../util/collections.js';
import { classifyError, graphqlProblemsOf, statusOf } from '../errors.js';

export type Address = { readonly owner: string; readonly repo: string };

export interface QueryResult {
  /** By the index of their field. Those that failed are absent. */
  readonly nodes: ReadonlyMap<number, unknown>;
  readonly error?: unknown;
  /** GraphQL is absent or refuses us. REST then either serves or fails with the plainer error. */
  readonly isUnavailable?: boolean;
}

/** Text as a GraphQL string, whose escapes are JSON's. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** Asks for fields of a repository in one query. It throws only when nothing else is worth trying either. */
export async function queryFields(octokit: Octokit, address: Address, fields: readonly string[]): Promise<QueryResult> {
  const aliased = fields.map((field, index) => `q${index}: ${field}`).join('\n');
  const query = `query($owner: String!, $repo: String!) { repository(owner: $owner, name: $repo) {\n${aliased}\n} }`;
  try {
    return { nodes: nodesOf(await octokit.graphql(query, address), []) };
  } catch (error) {
    const { kind } = classifyError(error);
    if (kind === 'rate-limit' || kind === 'expired-token' || isRepositoryGone(error)) throw error;
    const nodes = answeredDespite(error);
    return { nodes, error, isUnavailable: nodes.size === 0 && (kind !== 'transient' || statusOf(error) === 501) };
  }
}

function nodesOf(data: unknown, failed: readonly unknown[]): Map<number, unknown> {
  const fields = Object.entries(isObject(data) && isObject(data.repository) ? data.repository : {});
  return new Map(
    fields.filter(([alias]) => !failed.includes(alias)).map(([alias, node]) => [Number(alias.slice(1)), node]),
  );
}

/** By REST each of its files would answer 404, and pass for merely unreadable. */
function isRepositoryGone(error: unknown): boolean {
  return graphqlProblemsOf(error)?.some(({ type, path }) => type === 'NOT_FOUND' && path?.length === 1) ?? false;
}

/** The sound part of a partial reply. That a thing is not found is an answer. */
function answeredDespite(error: unknown): Map<number, unknown> {
  const failed = (graphqlProblemsOf(error) ?? [])
    .filter(({ type }) => type !== 'NOT_FOUND')
    .map(({ path }) => path?.[1]);
  return isObject(error) && !failed.includes(undefined) ? nodesOf(error.data, failed) : new Map();
}
