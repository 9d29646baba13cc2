import type { Extractor } from '../../../engine/fact-store.js';
import type { ScriptUse } from '../../../facts/shell/script-uses.js';
import { ancestorsOf, folderOf } from '../../../util/paths.js';
import { usesInJustfile } from './just.js';
import { usesInMakefile } from './make.js';
import { usesInPackageJson } from './package-json.js';

/** A kind of file whose tasks run scripts. */
export interface Runner {
  readonly path: RegExp;
  /** What it calls one of its tasks. */
  readonly noun: string;
  readonly extractor: Extractor<ScriptUse[]>;
  /** The folders in which its tasks may start, the usual one first. */
  starts(path: string): string[];
}

const yamlRunners = (): Promise<typeof import('./yaml-runners.js')> => import('./yaml-runners.js');

/** A file below the root may also be included, or be named with `-f`, from a folder above. */
const RUNNERS: readonly Runner[] = [
  {
    path: /(^|\/)package\.json$/,
    noun: 'script',
    extractor: { name: 'package-uses', extract: usesInPackageJson },
    starts: (path) => [folderOf(path)],
  },
  {
    path: /(^|\/)((GNUm|M|m)akefile|[^/]+\.mk)$/,
    noun: 'recipe',
    extractor: { name: 'make-uses', extract: usesInMakefile },
    starts: ancestorsOf,
  },
  {
    path: /(^|\/)(\.?justfile|[^/]+\.just)$/i,
    noun: 'recipe',
    extractor: { name: 'just-uses', extract: usesInJustfile },
    starts: (path) => (path.endsWith('.just') ? ancestorsOf(path) : [folderOf(path)]),
  },
  {
    path: /(^|\/)(taskfile[^/]*|\.?taskfiles\/.+)\.ya?ml$/i,
    noun: 'task',
    extractor: { name: 'taskfile-uses', extract: async (text) => (await yamlRunners()).usesInTaskfile(text) },
    starts: ancestorsOf,
  },
  {
    path: /^\.github\/workflows\/[^/]+\.ya?ml$/,
    noun: 'step',
    extractor: { name: 'workflow-uses', extract: async (text) => (await yamlRunners()).usesInWorkflow(text) },
    starts: () => [''],
  },
];

export function runnerOf(path: string): Runner | undefined {
  return RUNNERS.find((runner) => runner.path.test(path));
}
