import type { Finding } from '../engine/finding.js';
import { UsageError } from '../util/usage-error.js';
import type { SearchIndex } from './search-index.js';
import { wordsOf } from './terms.js';

export interface SearchResult {
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  /** The heading; `''` for the text before the first one. */
  readonly section: string;
  readonly score: number;
  readonly excerpt: string;
  readonly findings: readonly Finding[];
}

export interface SearchRequest {
  readonly query: string;
  readonly offset?: number;
  readonly limit: number;
  findingsIn(paths: readonly string[]): Promise<readonly Finding[]>;
}

/** One page of the sections that answer a question, each with the findings against it. */
export async function searchDocs(
  index: SearchIndex,
  { query, offset = 0, limit, findingsIn }: SearchRequest,
): Promise<{ total: number; results: SearchResult[] }> {
  if (wordsOf(query).length === 0) throw new UsageError('The query has no word to search for.');
  const hits = index.search(query);
  const page = hits.slice(offset, offset + limit);
  const findings = page.length > 0 ? await findingsIn([...new Set(page.map(({ path }) => path))]) : [];
  const results = page.map(({ path, passage, score }) => ({
    path,
    line: passage.line,
    endLine: passage.endLine,
    section: passage.heading,
    score: Math.round(score * 10) / 10,
    excerpt: index.excerpt(passage, query),
    findings: findings.filter((one) => one.path === path && one.line >= passage.line && one.line <= passage.endLine),
  }));
  return { total: hits.length, results };
}
