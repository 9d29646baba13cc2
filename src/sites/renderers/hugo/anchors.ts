import { findField } from '../../../facts/front-matter/fields.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { folderOf, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';
import type { Page } from '../../site.js';
import { typesetVariants } from '../../website/page-anchors.js';
import type { AnchorRules } from '../../website/rules.js';
import { type Content, layoutFolders } from './config.js';
import { INDEX } from './pages.js';

export function anchorRules(
  snapshot: Snapshot,
  root: string,
  config: Setting,
  contents: readonly Content[],
): AnchorRules {
  const findIncluded = (page: Page, name: string): string | undefined => {
    const folders = [folderOf(page.path), ...contents.flatMap(({ folder }) => [folder, `${folder}/includes`]), root];
    return folders
      .flatMap((folder) => ['', '.md'].map((ending) => joinPath(folder, name + ending)))
      .find((path) => path?.endsWith('.md') && snapshot.tree.get(path));
  };
  const layouts = layoutFolders(snapshot, root, config);
  return {
    slug: (text) =>
      text
        .trim()
        .toLowerCase()
        .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
        .replaceAll(' ', '-'),
    takesExplicitIds: true,
    variants: typesetVariants,
    isLoose: [...config.findAll('autoHeadingIDType'), ...config.findAll('autoIDType')].some(
      ({ text }) => text !== 'github',
    ),
    takesLabels: config.get('markup', 'goldmark', 'parser', 'autoDefinitionTermID').flag,
    builtIn: /^(fn(ref\d*)?:.*|TableOfContents)$/,
    mayGenerate: ({ path, facts }) =>
      facts.headings.length === 0 &&
      ((INDEX.test(withoutExtension(path)) && nameOf(path).startsWith('_')) || !!findField(facts, 'layout')),
    sourceOf: (page, { name, argument }) => {
      const included =
        argument && /include|read|insert|import|shared|snippet/i.test(name) ? findIncluded(page, argument) : undefined;
      const templates = layouts.flatMap((folder) =>
        ['shortcodes', '_shortcodes'].flatMap((one) =>
          ['html', 'md'].map((type) => `${folder}/${one}/${name}.${type}`),
        ),
      );
      return included ?? templates.find((path) => snapshot.tree.get(path));
    },
  };
}
