import type { Files, HostedRepository, Pull } from '../../stand-in/index.js';

const SOURCE = /\.(go|[jt]s|py|rs|sh)$/;

/**
 * Pushes a branch that moves a doc, edits three more and edits a source file, and opens a pull request for it. Each
 * round takes other files. Both of its webhooks are sent once the pull request is there.
 */
export async function openFiveFilePull(repository: HostedRepository, round: number): Promise<Pull> {
  const { git, world } = repository;
  const entries = git.trees.descendants(git.commits.get(repository.sha()).tree);
  const paths = entries.filter(({ mode }) => mode === '100644').map(({ path }) => path);
  const take = (among: readonly string[], count: number): string[] =>
    Array.from({ length: count }, (_, index) => among[((round * count + index) * 101) % among.length] ?? []).flat();
  const [moved, ...edited] = take(
    paths.filter((path) => path.endsWith('.md')),
    4,
  );
  if (!moved) throw new Error('The repository has no Markdown files.');
  const changed = (path: string): string => `${repository.read('HEAD', path) ?? ''}\nround${round}\n`;
  const files: Files = {
    ...Object.fromEntries(
      [
        ...edited,
        ...take(
          paths.filter((path) => SOURCE.test(path)),
          1,
        ),
      ].map((path) => [path, changed(path)]),
    ),
    [moved]: null,
    [moved.replace(/\.md$/, '-moved.md')]: changed(moved),
  };
  world.webhooks.hold();
  repository.push(`round-${round}`, files);
  const pull = repository.openPull({ head: `round-${round}` });
  world.webhooks.hold(false);
  await Promise.all(world.webhooks.take().map((event) => world.webhooks.deliver(event)));
  return pull;
}
