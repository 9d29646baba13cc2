import type { Project } from '../../engine/project.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { folderOf, nameOf } from '../../util/paths.js';

/** A repository may drop its own version of one of these, and the name still works. */
const BUILT_IN = new Set(
  `add-dir agents batch bug clear code-review compact config context cost debug diff doctor explore export feedback
  general-purpose claude-code-guide statusline-setup
  install-github-app output-style terminal-setup help hooks init login logout loop mcp memory model permissions plan plugin pr-comments release-notes
  rename resume review rewind security-review simplify skill-creator skills status statusline tasks todos usage verify`.split(
    /\s+/,
  ),
);

export function isBuiltIn(name: string): boolean {
  return BUILT_IN.has(name.toLowerCase());
}

/** The names by which a skill, agent or command at a path is called: its own, and with its folder or plugin before it. */
export function namesAt(path: string): string[] {
  const own =
    nameOf(path) === 'SKILL.md' ? folderOf(path) : path.replace(/(\.(agent|prompt|chatmode))?\.(md|m?js|toml)$/, '');
  const [, plugin, below] =
    /(?:^|\/)(?:([^/]+)\/)?(?:skills|agents?|commands?|prompts|workflows)\/(.+)$/.exec(own) ?? [];
  const [name, full = name] = [nameOf(own), below?.replaceAll('/', ':')];
  const prefix = plugin?.startsWith('.') ? 'project' : plugin;
  return [name, full, ...(prefix ? [`${prefix}:${name}`, `${prefix}:${full}`] : [])];
}

/** In lower case. Generous, since a name that is anywhere may be installed from there. */
export function presentNames({ tree, docs }: Project): Set<string> {
  const isCallable = (path: string): boolean =>
    /(^|\/)((skills|agents?|commands?|prompts|workflows)\/|SKILL\.md$)/.test(path);
  const paths = tree.entries
    .map(({ path }) => path)
    .filter((path) => isCallable(path) && /(\.md|\.toml|\/[^./]+|workflows\/[^/]+\.m?js)$/.test(path));
  const declared = docs
    .filter(({ path }) => isCallable(path))
    .flatMap(({ path, facts }) => {
      const name = fieldText(facts, 'name');
      return name ? [name, `${namesAt(path)[2]?.split(':')[0]}:${name}`] : [];
    });
  const current = paths.filter((path) => !/(^|[/._])archived?\//.test(path));
  return new Set([...current.flatMap(namesAt), ...declared].map((name) => name.toLowerCase()));
}
