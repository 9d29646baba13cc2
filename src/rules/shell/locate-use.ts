import type { Project } from '../../engine/project.js';
import type { ScriptUse } from '../../facts/shell/script-uses.js';
import { isDefined } from '../../repo/collections.js';
import { ancestorsOf, joinPath } from '../../repo/paths.js';

export type UseVerdict =
  | {
      readonly status: 'found';
      readonly path: string /** Set when it is found only from there. */;
      readonly from?: string;
    }
  /** `paths` has the likeliest first. */
  | { readonly status: 'missing'; readonly paths: readonly string[] }
  | { readonly status: 'unverifiable' };

/** What a build, an install or a person puts there, whether or not git is told to ignore it. */
const MADE_LATER =
  /(^|\/)(node_modules|\.?v?env|dist|build|out|_output|target|vendor|tmp)\/|[./_-](local|secrets?|private)(\.\w+)?$|\/_\/husky\.sh$/;

/** Where the file that a script uses is. A relative path may be meant from the root or from any folder above the script. */
export function locateUse({ snapshot, tree }: Project, scriptPath: string, { place }: ScriptUse): UseVerdict {
  if (!place) return { status: 'unverifiable' };
  const folders = ancestorsOf(scriptPath);
  const starts =
    place.base === 'script'
      ? [scriptPath]
      : place.base === 'root'
        ? ['']
        : [...new Set([folders[0] ?? '', '', ...folders])];
  const candidates = starts.map((start) => joinPath(start, place.text));
  const destinations = candidates.map((path) => (path === undefined ? undefined : snapshot.locate(path)));
  const at = destinations.findIndex((destination) => destination?.kind === 'found');
  const found = candidates[at];
  if (found !== undefined)
    return { status: 'found', path: found, from: place.base === 'start' ? starts[at] : undefined };
  const paths = [...new Set(candidates.filter(isDefined))];
  const isMadeLater = (path: string): boolean =>
    MADE_LATER.test(path) ||
    snapshot.isGitIgnored(path) ||
    ['.in', '.example', '.sample', '.template', '.tmpl'].some((ending) => tree.has(path + ending));
  const isElsewhere = destinations.some((destination) => destination && destination.kind !== 'missing');
  return paths.length === 0 || isElsewhere || paths.some(isMadeLater)
    ? { status: 'unverifiable' }
    : { status: 'missing', paths };
}
