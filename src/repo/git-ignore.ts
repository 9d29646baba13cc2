import ignore from 'ignore';
import { once } from '../util/collections.js';
import { ancestorsOf } from '../util/paths.js';

/** Takes the text of each `.gitignore` by its folder. End a path with `/` to ask about a folder. */
export function matchGitIgnored(textByFolder: ReadonlyMap<string, string>): (path: string) => boolean {
  const rulesByFolder = new Map(
    [...textByFolder].map(([folder, text]) => [folder, once(() => ignore({ ignorecase: false }).add(text))]),
  );
  return (path) => {
    for (const folder of ancestorsOf(path.replace(/\/$/, ''))) {
      const below = folder === '' ? path : path.slice(folder.length + 1);
      const verdict = ignore.isPathValid(below) ? rulesByFolder.get(folder)?.().test(below) : undefined;
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  };
}
