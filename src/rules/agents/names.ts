import type { Project } from '../../engine/project.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { folderOf, nameOf } from '../../util/paths.js';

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
