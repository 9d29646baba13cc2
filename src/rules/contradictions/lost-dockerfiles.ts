import type { Revision } from '../../code/revisions.js';
import { quote } from '../../engine/finding.js';
import { placesFor } from '../../engine/quoted-paths.js';
import type { RuleContext } from '../../engine/rule.js';
import { isLiteral, readDocCommands } from '../../facts/claims/doc-commands.js';
import { docsToJudge, latestChange } from '../../history/latest-change.js';
import { isManual } from '../../standing/audience.js';
import { isDefined } from '../../util/collections.js';
import { nameOf } from '../../util/paths.js';
import type { Contradiction } from './contradiction.js';

const BUILD = /^(docker|podman|nerdctl) (image |buildx )?build /;
const NAMES = ['Dockerfile', 'Containerfile'];

/** Builds whose folder had a Dockerfile, and has none now. */
export async function lostDockerfiles(context: RuleContext): Promise<Contradiction[]> {
  const { tree } = context.project;
  const docs = docsToJudge(context, ({ files }) =>
    files.some(({ before }) => NAMES.includes(nameOf(before?.path ?? ''))),
  );
  const found = docs
    .filter(({ facts }) => facts.codeBlocks.some(({ text }) => text.includes(' build ')))
    // A doc that prints a Dockerfile has its reader write one.
    .filter(({ facts }) => !facts.codeBlocks.some(({ text }) => /^\s*FROM \S+( AS \S+)?\s*$/m.test(text)))
    .flatMap((doc) =>
      readDocCommands(doc.facts).map(async ({ words, folder, excerpt }): Promise<Contradiction | undefined> => {
        const line = words.map(({ text }) => text).join(' ');
        const word = words.findLast(
          ({ text }, index) =>
            index > 1 &&
            !text.startsWith('-') &&
            !/^-(t|-tag|-target|-platform|-build-arg)$/.test(words[index - 1]?.text ?? ''),
        );
        if (!BUILD.test(line) || / (-f|--file)\b/.test(line) || !word || !isLiteral(word) || folder === undefined)
          return undefined;
        if (isManual(doc) && word.text === '.') return undefined;
        const paths = NAMES.flatMap((name) => placesFor(tree, doc.path, `./${folder}/${word.text}/${name}`));
        if (paths.some((path) => tree.has(path))) return undefined;
        const revision = (await Promise.all(paths.map((path) => lastVersionOf(context, path)))).find(isDefined);
        return (
          revision && {
            doc,
            excerpt: excerpt(word),
            key: revision.before.path,
            revision,
            holds: async () => true,
            message: (when) => `This build needs ${quote(revision.before.path)}, which was removed${when}.`,
          }
        );
      }),
    );
  return (await Promise.all(found)).filter(isDefined);
}

async function lastVersionOf(context: RuleContext, path: string): Promise<Revision | undefined> {
  const { history } = context.project;
  const change = await latestChange(context);
  const recent = change?.baseTree.get(path);
  if (recent || context.change) return recent && { before: recent, change };
  const parent = (await history.commits(path, { limit: 1 }))?.[0]?.parent;
  const before = parent && (await history.entryAt(parent, path));
  return before ? { before } : undefined;
}
