import type { Origin } from '../repo/repository.js';
import type { Snapshot } from '../repo/snapshot.js';
import { joinPath } from '../util/paths.js';
import { isAsset } from './website/folders.js';

/** A URL of a file on this repository's default branch. */
export interface OwnUrl {
  /** All that stands before the file's path, with its last slash. */
  readonly prefix: string;
  /** The path, with any query and fragment. */
  readonly rest: string;
}

const FILE_VIEWS = 'blob|tree|raw|blame|edit';
const WEB_URL = new RegExp(`^(?:https?:)?//(?:www\\.)?([^/]+)/([^/]+)/([^/]+)/(?:${FILE_VIEWS})/(?:refs/heads/)?`, 'i');
const RAW_URL = /^(?:https?:)?\/\/raw\.(githubusercontent\.com)\/([^/]+)\/([^/]+)\/(?:refs\/heads\/)?/i;
const FILE_VIEW = new RegExp(`^(?:${FILE_VIEWS})/`);
/** What lies beside the file views, below `/owner/name/`. */
const REPOSITORY_PAGE =
  /^(actions|activity|archive|attestations|branches|codespaces|commits?|community|compare|contribute|contributors|custom-properties|delete|deployments|discussions|find|forks?|generate|graphs|issues|labels|milestones?|network|new|packages|pkgs|projects|pulls?|pulse|releases|rules|search|security|settings|stargazers|subscription|tags|tarball|upload|watchers|wiki|workflows|zipball|(assets|files)\/\d+)(\/|$)/;
const USUAL_BRANCH =
  /^(main|master|trunk|dev|devel|develop|development|next|stable|gh-pages|release[^/]*|v?\d[^/]*|[\da-f]{7,40})(\/|$)/;

/** Its text is pasted into an issue, a pull request or a discussion, and its links lead on from there. */
export function isTemplate(path: string): boolean {
  return /(^|\/)(issue|pull_request|discussion)_template(\/|\.[^/]*$)/i.test(path);
}

export function readOwnUrl(url: string, origin: Origin | undefined): OwnUrl | undefined {
  const [start, host = '', owner = '', name = ''] = (origin && (WEB_URL.exec(url) ?? RAW_URL.exec(url))) ?? [];
  if (!origin || start === undefined) return undefined;
  const place = `${host.replace(/^githubusercontent/i, 'github')}/${owner}/${name}`.toLowerCase();
  if (place !== `${origin.host}/${origin.owner}/${origin.name}`.toLowerCase()) return undefined;
  const rest = afterDefaultBranch(url.slice(start.length), origin);
  return rest === undefined ? undefined : { prefix: url.slice(0, url.length - rest.length), rest };
}

/**
 * Where a relative link leads once it has climbed out of the files, which are served at `/owner/name/blob/branch/`.
 * `file` is back among them. `elsewhere` is a page of GitHub or another branch. `nowhere` holds no page.
 * `branch` holds a file if the repository has a branch of that name.
 */
export function climbOut(
  folder: string,
  relative: string,
  snapshot: Snapshot,
): { file: string } | 'elsewhere' | 'branch' | 'nowhere' {
  const address = joinPath(`\0/\0/\0/\0${folder && `/${folder}`}`, relative) ?? '';
  const rest = address.replace(/^(\0\/?)+/, '');
  const depth = address.split('\0').length - 1;
  if (rest === '') return 'elsewhere';
  if (depth === 2) return belowRepository(rest, snapshot.origin) ?? 'nowhere';
  const file = depth === 3 ? afterDefaultBranch(rest, snapshot.origin) : undefined;
  if (file !== undefined) return { file };
  if (depth === 3) return USUAL_BRANCH.test(rest) ? 'elsewhere' : mayBeOnBranch(rest, snapshot) ? 'branch' : 'nowhere';
  // This high, the first name is another repository or owner, unless it is one of our own files.
  return rest.includes('.') && snapshot.tree.has(rest) ? 'nowhere' : 'elsewhere';
}

/** Where a template's link leads from `/owner/name/issues/1`, if that holds a page. */
export function fromIssue(path: string, origin: Origin | undefined): { file: string } | 'elsewhere' | undefined {
  const address = joinPath(path.startsWith('/') ? '' : 'owner/name/issues', path) ?? '';
  const rest = address.split('/').slice(2).join('/');
  if (address.startsWith('owner/name/issues/')) return /^(\d+|new(\/choose)?)$/.test(path) ? 'elsewhere' : undefined;
  const isOurs = address.startsWith('owner/name/') || address.startsWith(`${origin?.owner}/${origin?.name}/`);
  const page = belowRepository(rest, origin);
  return rest === '' && !address.includes('.') ? 'elsewhere' : page && (isOurs ? page : 'elsewhere');
}

/** A link that climbs one folder too many names a file of ours, or a doc in a folder of ours. */
function mayBeOnBranch(rest: string, { tree }: Snapshot): boolean {
  const [first = '', ...others] = rest.split('/');
  return others.length > 0 && !tree.has(rest) && (isAsset(rest) || !tree.hasName(first));
}

function belowRepository(rest: string, origin: Origin | undefined): { file: string } | 'elsewhere' | undefined {
  if (!FILE_VIEW.test(rest)) return REPOSITORY_PAGE.test(rest) ? 'elsewhere' : undefined;
  const file = afterDefaultBranch(rest.replace(FILE_VIEW, ''), origin);
  return file === undefined ? 'elsewhere' : { file };
}

function afterDefaultBranch(text: string, origin: Origin | undefined): string | undefined {
  const names = origin?.defaultBranch ? [origin.defaultBranch] : ['main', 'master'];
  const branch = ['HEAD', ...names].find((name) => text.startsWith(name) && /^($|[/?#])/.test(text.slice(name.length)));
  return branch && text.slice(branch.length).replace(/^\//, '');
}
