import type { Origin } from '../repo/repository.js';

/** Where a report's links lead. Reports take it as optional: a local repository may have no home on GitHub. */
export interface WebLinks {
  /** Such as `https://github.com/owner/name`. */
  readonly repositoryUrl: string;
  /** The commit whose files are linked. */
  readonly commit: string;
}

export interface Place {
  readonly path: string;
  readonly line?: number;
  readonly endLine?: number;
  /** When it is not the report's own. */
  readonly commit?: string;
}

export function webLinksOf(origin: Origin | undefined, commit: string | undefined): WebLinks | undefined {
  return origin && commit
    ? { repositoryUrl: `https://${origin.host}/${origin.owner}/${origin.name}`, commit }
    : undefined;
}

export function fileUrl(links: WebLinks, { path, line, endLine, commit = links.commit }: Place): string {
  const url = `${links.repositoryUrl}/blob/${commit}/${encodePath(path)}`;
  // Without `plain`, GitHub renders a doc and ignores the line.
  return line === undefined ? url : `${url}?plain=1#L${line}${endLine && endLine > line ? `-L${endLine}` : ''}`;
}

export function commitUrl(links: WebLinks, commit: string): string {
  return `${links.repositoryUrl}/commit/${commit}`;
}

/** `src/auth.ts:10-14`. */
export function placeName({ path, line, endLine }: Place): string {
  return line === undefined ? path : `${path}:${line}${endLine && endLine > line ? `-${endLine}` : ''}`;
}

export function shortSha(commit: string): string {
  return commit.slice(0, 7);
}

export function encodePath(path: string): string {
  return path.toWellFormed().split('/').map(encodeURIComponent).join('/');
}
