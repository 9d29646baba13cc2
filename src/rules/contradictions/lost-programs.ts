import { definesThat } from '../../code/revisions.js';
import { quote } from '../../engine/finding.js';
import type { RuleContext } from '../../engine/rule.js';
import { type DocCommand, readDocCommands } from '../../facts/claims/doc-commands.js';
import type { ShellWord } from '../../facts/shell/types.js';
import { docsToJudge } from '../../history/latest-change.js';
import { nameOf, withoutExtension } from '../../util/paths.js';
import type { Contradiction } from './contradiction.js';
import { changedManifests, manifestKeys, packageNames, programNames } from './packages.js';

const RUNNER = /^((uv|poetry|pdm|hatch|pipx|pipenv|pixi) run|(npm|pnpm|yarn|bundle) exec|npx|bunx|uvx)\b/;

/** Commands that start a program which the project's manifest installed, and installs no longer. */
export async function lostPrograms(context: RuleContext): Promise<Contradiction[]> {
  const { project } = context;
  const dropped = (await changedManifests(context)).flatMap((file) =>
    programNames(file.old)
      .filter((name) => !programNames(file.now).includes(name))
      .map((name) => ({ name, file })),
  );
  if (dropped.length === 0) return [];
  const keys = await project.derive(manifestKeys);
  const scripts = project.tree.entries
    .filter(({ path }) => /(^|\/)(bin|cmd)\//.test(path))
    .flatMap(({ path }) => [withoutExtension(nameOf(path)), path.split('/').at(-2)]);
  // A package, a dependency or a script of that name may bring the program now.
  const kept = new Set([
    ...programNames(keys),
    ...packageNames(keys),
    ...keys.filter(({ owner }) => /ependencies$/.test(owner ?? '')).map(({ name }) => name),
    ...scripts,
  ]);
  const lost = new Map(
    dropped
      .filter(({ name }) => !kept.has(name))
      .map(({ name, file }) => [name, file] as const)
      .reverse(),
  );
  return docsToJudge(context, () => true).flatMap((doc) =>
    (lost.size > 0 ? readDocCommands(doc.facts) : []).flatMap((command): Contradiction[] => {
      const word = programOf(command);
      const file = word && lost.get(word.text);
      if (!file) return [];
      return [
        {
          doc,
          excerpt: command.excerpt(word),
          key: `program ${word.text}`,
          revision: file,
          holds: definesThat(project, (outline) => programNames(outline).includes(word.text)),
          message: (when) => `The program ${quote(word.text)} was removed from ${quote(file.before.path)}${when}.`,
        },
      ];
    }),
  );
}

function programOf({ words }: DocCommand): ShellWord | undefined {
  const line = words.map(({ text }) => text);
  if (line[0] === 'cargo') return line.includes('--bin') ? words[line.indexOf('--bin') + 1] : undefined;
  const skipped = RUNNER.exec(line.join(' '))?.[0].split(' ').length ?? 0;
  return words.slice(skipped).find(({ text }) => !text.startsWith('-'));
}
