import { formatOf } from '../../../util/doc-formats.js';
import { joinPath } from '../../../util/paths.js';
import { withMarks } from '../../inclusions.js';
import type { Site, SiteLocation } from '../../site.js';
import { isShownIn } from '../../website/folders.js';
import { readConfig } from './config.js';
import { SphinxPublication } from './publication.js';

export async function openSite({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Site | undefined> {
  const config = await readConfig(snapshot, markers[0]);
  // Other tools have a `conf.py` too, but no first page beside it.
  const firstPages = [config.rootDoc, 'contents'].flatMap((name) => config.suffixes.map((suffix) => name + suffix));
  if (!isNamed && !firstPages.some((name) => snapshot.tree.has(joinPath(root, name) ?? '..'))) return undefined;
  const readsMarkdown = config.readsMarkdown || snapshot.tree.has(joinPath(root, `${config.rootDoc}.md`) ?? '..');
  const owns = (path: string): boolean =>
    isShownIn(path, root) && (formatOf(path) === 'rst' || (readsMarkdown && path.endsWith('.md')));
  return {
    renderer: 'sphinx',
    root,
    owns,
    syntax: (path) => (formatOf(path) === 'rst' ? ['rst'] : ['myst', 'attributes']),
    publish: async (library) => withMarks(await SphinxPublication.open(library, root, config, owns), library, owns),
  };
}
