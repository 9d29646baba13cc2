import { isSource } from '../../../code/source-files.js';
import { nameOf } from '../../../util/paths.js';
import { tailOf } from './path-index.js';

const TOOL_FILE = new RegExp(
  `^(${[
    '\\.[\\w.-]+(/[\\w.-]+)?',
    '[\\w.-]+\\.(config|conf|workspace|setup)\\.\\w+',
    '(package|package-lock|composer|deno|lerna|turbo|nx|manifest|settings|config|mcp|[jt]sconfig[\\w.]*)\\.jsonc?',
    '(pyproject|Cargo|config|wrangler|netlify)\\.toml',
    '(docker-)?compose[\\w.]*\\.ya?ml|(config|mkdocs|pnpm-\\w+|values|action)\\.ya?ml',
    '[\\w.-]*\\.lockb?|go\\.(mod|sum)|setup\\.(py|cfg)|requirements[\\w-]*\\.(txt|in)|(tox|pytest)\\.ini|(conftest|__init__)\\.py',
    '[A-Z]\\w*file|justfile|[A-Z_]+\\.(md|txt)|node_modules',
  ].join('|')})$`,
);
/** Of those, the ones that say how to build or run a project, and that a library seldom has its users edit. */
const SETUP_FILE =
  /^(Dockerfile|Makefile|[Jj]ustfile|(docker-)?compose[\w.]*\.ya?ml|requirements[\w-]*\.txt|\.env\.(example|sample|template)|(config|settings)\.(json|ya?ml|toml)|(?!README|AGENTS|CLAUDE|GEMINI|SKILL|MEMORY|CHANGELOG)[A-Z_]+\.md)$/;
const USUAL_FOLDER =
  '(src|lib|app|bin|dist|build|public|static|assets|docs?|tests?|__tests__|scripts|config|pages|packages|vendor)';
const USUAL_FILE =
  '(index|main|app|server|client|config|utils?|setup|test|example|script|style|types|foo|bar)(\\.\\w+){1,2}';
const USUAL_PATH = new RegExp(`^/?(${USUAL_FOLDER}/){0,2}(${USUAL_FOLDER}|components|${USUAL_FILE})$`, 'i');
const PLACEHOLDER = /(^|[/_.-])(your|my|foo|bar|baz|xxx?|some|path\/to)([/_.-]|$)/i;

/** A name that a tool looks for in any project, such as `tsconfig.json`. */
export function isToolFile(written: string): boolean {
  return TOOL_FILE.test(tailOf(written)) && !(hasFolder(written) && isSource(written));
}

export function isSetupFile(written: string): boolean {
  return SETUP_FILE.test(tailOf(written));
}

/** A source file with a usual name, such as `utils.js`, that examples have no reason to show. */
export function isUsualModule(written: string): boolean {
  return /^(utils?|types|client|server)\.\w+$/.test(nameOf(written)) && isSource(written);
}

/** Such as `your-project/`. */
export function isMadeUpPath(written: string): boolean {
  return PLACEHOLDER.test(written);
}

/** A path that any project may have, such as `src/index.js`, or one made up for an example. */
function isUsualPath(written: string): boolean {
  return USUAL_PATH.test(tailOf(written)) || isMadeUpPath(written);
}

/** Whether so little of a path is enough to tell which file is meant. */
export function isTelling(written: string): boolean {
  const tail = tailOf(written);
  if (isToolFile(tail) || isUsualPath(tail) || /^\/[^.]*$/.test(tail)) return false;
  return tail.includes('/') || /^[\w.-]{3,}\.\w+$|\w[-_]\w/.test(nameOf(tail));
}

export function hasFolder(written: string): boolean {
  return /\w\/./.test(written);
}
