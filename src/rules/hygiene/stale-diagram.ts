import { counted, quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { changesSince } from '../../history/source-changes.js';
import { isFile, type Tree } from '../../repo/tree.js';
import { folderOf, nameOf, withoutExtension } from '../../util/paths.js';

const SOURCE = /\.(dot|gv|mmd|mermaid|puml|plantuml)$/i;
const IMAGE_ENDINGS = ['.svg', '.png', '.pdf', '.jpg', '.webp'];

export const staleDiagram: Rule = {
  id: 'stale-diagram',
  severity: 'notice',
  description: 'A rendered diagram is older than its `.dot`, `.mmd` or `.puml` source.',
  advice: 'Render the diagram again, and commit the image.',
  example: '`flow.mmd` gained a step in March, and `flow.svg` is from January.',
  whenToDisable: 'When the images are rendered as the site is built, and the committed ones are not shown.',
  runsIn: 'audit',
  async check(context) {
    const { tree } = context.project;
    const sources = tree.entries.filter((entry) => SOURCE.test(entry.path) && isFile(entry));
    const problems = sources.flatMap(({ path }) =>
      imagesOf(tree, path)
        .filter(context.includes)
        .map((image) => judge(context, path, image)),
    );
    return (await Promise.all(problems)).flat();
  },
};

/** The images of the same name beside a source or, with none there, one folder away, as from `src/` to `img/`. */
function imagesOf(tree: Tree, source: string): string[] {
  const stems = [nameOf(source), withoutExtension(nameOf(source))];
  const images = stems
    .flatMap((stem) => IMAGE_ENDINGS.flatMap((ending) => tree.named(stem + ending)))
    .filter(isFile)
    .map(({ path }) => path);
  const folder = folderOf(source);
  const beside = images.filter((image) => folderOf(image) === folder);
  if (beside.length > 0 || tree.named(nameOf(source)).length > 1) return beside;
  return images.filter((image) =>
    [folderOf(image), folderOf(folderOf(image))].some((near) => near === folder || near === folderOf(folder)),
  );
}

async function judge(
  { project, checked, unverifiable }: RuleContext,
  source: string,
  image: string,
): Promise<Problem[]> {
  const [rendered] = (await project.history.commits(image, { limit: 1 })) ?? [];
  const committed =
    rendered && !project.tree.isCommitted ? await project.history.entryAt(rendered.sha, image) : undefined;
  if (committed && committed.sha !== project.tree.get(image)?.sha) return [];
  const changes = rendered && (await changesSince(project, [source], { date: rendered.date, commit: rendered.sha }));
  (changes ? checked : unverifiable)(image);
  // A source that was added or moved after its image was made has not changed since.
  if (!rendered || changes?.files[0]?.status !== 'modified' || changes.commits.length === 0) return [];
  return [
    {
      path: image,
      line: 1,
      column: 1,
      target: source,
      message: `The image is from ${rendered.date.slice(0, 10)}, and its source ${quote(source)} has changed in ${counted(changes.commits.length, 'commit')} since.`,
      evidence: changes.commits.slice(0, 3).map(({ sha, date, subject }) => ({
        message: `${date.slice(0, 10)}: ${quote(subject)}`,
        path: source,
        commit: sha,
      })),
      weight: changes.changedLines,
    },
  ];
}
