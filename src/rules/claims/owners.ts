import { sourcesWith } from '../../code/search.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import type { Project } from '../../engine/project.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { isFile } from '../../repo/tree.js';
import { nameOf } from '../../util/paths.js';

const MANIFEST =
  /(^|\/)(package\.json|pyproject\.toml|setup\.(py|cfg)|Cargo\.toml|go\.mod|composer\.json|[^/]+\.gemspec)$/;
const MAX_MANIFESTS = 100;
/** What stands before the program: a prompt, a variable, or a launcher of whatever is installed. */
const LAUNCHER = /^([$>%]|\w+=.*|-.*|sudo|env|time|npx|bunx|uvx|pipx|pnpm|npm|yarn|bun|uv|poetry|bundle|exec|dlx)$/;
/** These run the repository's own code, and pass their flags on. */
const RUNS_OWN_CODE = /^(run|start|node|tsx|deno|python3?|ruby|php|java|go|cargo|dotnet|(ba|z)?sh|make|just|task)$/;

/** The names under which a manifest installs its package and its programs. */
const PROGRAMS: Extractor<string[]> = {
  name: 'programs',
  extract(text) {
    const names = text.matchAll(/(?:\bname"? ?[:=] ?["']|^module |"bin": ?")([\w@./-]{1,200})/gm);
    const lists =
      text.match(/"(?:bin|scripts)": ?\{[^}]{0,9000}|\.scripts\][^[]{0,2000}|console_scripts[^\]]{0,2000}/g) ?? [];
    const keys = lists.flatMap((list) => [...list.matchAll(/([\w-]{1,80})"? ?[:=]/g)]);
    return [...names, ...keys].map(([, name = '']) => nameOf(name.replace(/\/v\d+$/, '')).toLowerCase());
  },
};

/**
 * Whether a name that the repository lost is another's where a doc uses it: a flag that the doc gives to an outside
 * program, or a `/command` that the product's own code handles.
 */
export async function hasOtherOwner(project: Project, doc: Doc, at: Excerpt, name: string): Promise<boolean> {
  if (name.startsWith('/')) return isHandledInCode(project, name.slice(1));
  const programs = name.startsWith('--') ? programsGiven(doc, at, name) : [];
  if (programs.length === 0) return false;
  const own = await project.derive(ownPrograms);
  const isOwn = (program: string): boolean =>
    /[^\w@/-]/.test(program) ||
    RUNS_OWN_CODE.test(program) ||
    own.has(nameOf(program).replace(/@.*/, '').toLowerCase());
  // A repository that names no program of its own may be any of them.
  return own.has('') && !programs.some(isOwn);
}

/** The program of the command that a flag stands in. For a flag alone, those that the doc gives it to elsewhere. */
function programsGiven({ facts }: Doc, at: Excerpt, flag: string): string[] {
  const programsIn = ({ text }: Excerpt): string[] =>
    (text.includes(flag) ? text.replaceAll('\\\n', ' ').split(/[\n;|&]/) : []).flatMap((command) => {
      const words = command.trim().split(/\s+/);
      const before = words.slice(
        0,
        Math.max(
          words.findIndex((word) => word.replace(/^\[|[=\]].*/g, '') === flag),
          0,
        ),
      );
      return before.find((word) => !LAUNCHER.test(word)) ?? [];
    });
  const holds = ({ line, column, text }: Excerpt): boolean =>
    line <= at.line &&
    at.line < line + text.split('\n').length &&
    (text.includes('\n') || (column <= at.column && at.column < column + text.length));
  const code = [...facts.codeSpans, ...facts.codeBlocks].filter(({ text }) => text.includes(flag));
  const here = code.filter(holds).flatMap(programsIn);
  return here.length > 0 ? here : code.flatMap(programsIn);
}

/** Holds `''` when a manifest names any. */
async function ownPrograms({ tree, workspace, snapshot, roles }: Project): Promise<Set<string>> {
  const own = tree.entries.filter((entry) => isFile(entry) && !roles.isIgnored(entry.path));
  const manifests = own.filter(({ path }) => MANIFEST.test(path)).slice(0, MAX_MANIFESTS);
  const declared = (await Promise.all(manifests.map((entry) => workspace.facts.extract(PROGRAMS, entry)))).flatMap(
    (names) => names ?? [],
  );
  const built = own.flatMap(
    ({ path }) =>
      /(?:^|\/)(?:cmd|bin|scripts?|tools|exe)\/([\w-]+)|([\w-]+)\/(?:__)?main(?:__)?\.\w+$|^([\w-]+)(?:\.(?:sh|py))?$/
        .exec(path)
        ?.slice(1) ?? [],
  );
  const names = [...declared, ...built, snapshot.origin?.name].flatMap((name) => (name ? name.toLowerCase() : []));
  // A package `shop-cli` installs `shop`.
  return new Set([
    ...names,
    ...names.flatMap((name) => name.split(/[-_]/)).filter(Boolean),
    ...(declared.length > 0 ? [''] : []),
  ]);
}

async function isHandledInCode(project: Project, word: string): Promise<boolean> {
  if (!/^[\w:-]+$/.test(word)) return false;
  const sources = (await sourcesWith(project, word)).filter(({ path }) => !path.startsWith('.'));
  // It is a whole string, as in a comparison, and is somewhere written as a command.
  const [asValue, asCommand] = [
    new RegExp(`["']/?${word}["']`),
    new RegExp(`\\s/${word}\\b(?![/-])|[cC]ommand\\W{1,8}${word}\\b`),
  ];
  return sources.some(({ text }) => asValue.test(text) && asCommand.test(text));
}
