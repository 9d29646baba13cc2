import { hasDocName } from '../config/file-roles.js';
import type { Project } from '../engine/project.js';
import { isFile, type TreeEntry } from '../repo/tree.js';

const SOURCE = new RegExp(
  `\\.(${[
    '[cm]?[jt]sx?|vue|svelte|astro|py|pyi|rb|rake|php|pl|pm|lua|vim|r|jl|sh|bash|zsh|fish|bats|ps1|nu',
    'go|rs|zig|nim|c|h|cc|cpp|cxx|hpp|m|mm|swift|java|kts?|scala|groovy|gradle|cs|fs|vb|dart',
    'exs?|erl|hs|ml|elm|clj[sc]?|el|lisp|rkt|sol|sql|proto|graphql|prisma|tf|nix|cmake|mk|f90|cr|d|v',
  ].join('|')})$|(^|/)(Makefile|Dockerfile|[Jj]ustfile|Rakefile)$`,
  'i',
);
const BARE_SCRIPT = /(^|\/)(bin|scripts?)\/[^./]+$/;
export const GO_MODULE: RegExp = /(^|\/)go\.mod$/;
/** Data files whose keys are the project's own inventions, and no other tool's. */
const OWN_KEYS =
  /(^|\/)(action\.ya?ml|[\w.-]*schema\.json|([\w-]+\.)?(example|sample|defaults?)(\.\w+)?\.(json|ya?ml|toml))$/;
const TEST =
  /(^|\/)(_*tests?_*|[\w-]+[-_]tests|spec|e2e|([\w-]+-)?(examples?|samples?|demos?)|evals|playgrounds?|templates?(-[^/]*)?|benchmarks?|flow-typed)\/|[._-](tests?|spec|demo)\.\w+$|(^|\/)(test[-_][^/]*$|(testdata|_*fixtures?_*|_*mocks?_*)\/)/i;
const BUILT = /\.min\.\w+$|\.map$|(^|\/)dist\/|\.lockb?$|[-.]lock\.(json|ya?ml)$|(^|\/)go\.sum$/;
const NOT_CODE =
  /\.(png|jpe?g|gif|webp|avif|ico|svg|bmp|tiff?|psd|ai|pdf|zip|t?gz|xz|bz2|whl|jar|woff2?|[ot]tf|eot|mp[34]|wav|mov|webm|wasm|bin|exe|so|db|sqlite|pptx?|docx?|xlsx?|key|od[pt]|drawio|excalidraw|graffle|rst|adoc|po|csv|log)$|(^|\/)(CHANGE(LOG|S)|HISTORY|NEWS|LICEN[CS]E|README|llms)[\w-]*(\.txt)?$/i;

/** Whether a file is a program's text, and not data or prose. */
export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

export function isData(path: string): boolean {
  return /\.(jsonc?|ya?ml|toml)$/i.test(path);
}

export function isEnvExample(path: string): boolean {
  return /(^|\/)(\.?env(\.\w+)?\.(example|sample|template|dist|defaults)|(example|sample)\.env)$/.test(path);
}

/** Whether a file is a test or an example, whose names are not the project's. */
export function isTest(path: string): boolean {
  // Below the root of a JVM project's main source, folders are packages, whatever their names.
  return TEST.test(path.replace(/(^|\/)src\/main\/(java|kotlin|scala)\/.*\//, '$1'));
}

/** Whether a file can define a name or a value: a program, a data file or a list of variables. */
export function isOutlined({ roles }: Project, entry: TreeEntry): boolean {
  const { path } = entry;
  const isKnown =
    isSource(path) || BARE_SCRIPT.test(path) || isData(path) || isEnvExample(path) || GO_MODULE.test(path);
  return isKnown && isFile(entry) && !BUILT.test(path) && !roles.isIgnored(path);
}

/** Whether a name that a file defines is the project's own, and not a test's or an example's. */
export function isOwnSource({ roles }: Project, entry: TreeEntry): boolean {
  const { path } = entry;
  const isProgram = isSource(path) || BARE_SCRIPT.test(path) || isEnvExample(path) || OWN_KEYS.test(path);
  return isFile(entry) && isProgram && !isTest(path) && !BUILT.test(path) && !roles.isIgnored(path);
}

/** Whether a name in a file shows that the repository still has it. */
export function isSearched({ roles }: Project, entry: TreeEntry): boolean {
  const { path } = entry;
  return isFile(entry) && !hasDocName(path) && !NOT_CODE.test(path) && !BUILT.test(path) && !roles.isIgnored(path);
}
