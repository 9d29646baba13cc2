import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { ScriptUse } from '../../facts/shell/script-uses.js';
import type { Value } from '../../facts/shell/values.js';
import { isDefined } from '../../util/collections.js';
import { ancestorsOf, joinPath } from '../../util/paths.js';
import type { Runner } from './runners/index.js';

/** A file that runs others: a shell script, unless it has a runner. */
export interface Caller {
  readonly path: string;
  readonly runner?: Runner;
}

export type UseVerdict =
  /** `from` is set when it is found only from that folder. */
  | { readonly status: 'found'; readonly path: string; readonly from?: string }
  /** `paths` has the likeliest first. Only history can refute a file that `mayBeMadeLater`. */
  | { readonly status: 'missing'; readonly paths: readonly string[]; readonly mayBeMadeLater: boolean }
  | { readonly status: 'unverifiable' };

/** What an install or a person puts there, whether or not git is told to ignore it. */
const NEVER_IN_GIT = /(^|\/)(node_modules|\.?venv)\/|[./_-](local|secrets?|private)(\.\w+)?$|\/_\/husky\.sh$/;
/** Builds write to these, but people keep scripts in them too. */
const OUTPUT_FOLDER = /(^|\/)(\.?env|dist|build|out|_output|target|vendor|tmp)\//;
const MOULD_ENDINGS = ['.in', '.example', '.sample', '.template', '.tmpl'];

/** Where the file that a script uses is. */
export function locateUse({ snapshot, tree }: Project, caller: Caller, { place }: ScriptUse): UseVerdict {
  if (!place) return { status: 'unverifiable' };
  const starts = startsOf(place, caller);
  const candidates = starts.map((start) => joinPath(start, place.text));
  const destinations = candidates.map((path) => (path === undefined ? undefined : snapshot.locate(path)));
  const at = destinations.findIndex((destination) => destination?.kind === 'found');
  const found = candidates[at];
  if (found !== undefined)
    return { status: 'found', path: found, from: place.base === 'start' ? starts[at] : undefined };
  const paths = [...new Set(candidates.filter(isDefined))];
  const isKeptOutOfGit = (path: string): boolean =>
    NEVER_IN_GIT.test(path) || snapshot.isGitIgnored(path) || MOULD_ENDINGS.some((ending) => tree.has(path + ending));
  const isElsewhere = destinations.some((destination) => destination && destination.kind !== 'missing');
  return paths.length === 0 || isElsewhere || paths.some(isKeptOutOfGit)
    ? { status: 'unverifiable' }
    : { status: 'missing', paths, mayBeMadeLater: paths.some((path) => OUTPUT_FOLDER.test(path)) };
}

/** The paths that a use may stand for, the likeliest first. */
export function placesOf(caller: Caller, { place }: ScriptUse): string[] {
  return place ? startsOf(place, caller).flatMap((start) => joinPath(start, place.text) ?? []) : [];
}

/** Both the written and the resolved path, for a message. */
export function describeUse({ written }: ScriptUse, resolved: string): string {
  return resolved === written ? quote(resolved) : `${quote(written)}, that is ${quote(resolved)}`;
}

/** A relative path may be meant from the root, or from any folder above the script. */
function startsOf({ base }: Value, { path, runner }: Caller): string[] {
  if (base === 'script') return [path];
  if (base === 'root') return [''];
  if (runner) return runner.starts(path);
  const folders = ancestorsOf(path);
  return [...new Set([folders[0] ?? '', '', ...folders])];
}
