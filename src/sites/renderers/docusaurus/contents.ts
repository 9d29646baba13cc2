import type { Snapshot } from '../../../repo/snapshot.js';
import { matchPatterns, type PathMatcher } from '../../../util/glob.js';
import { folderOf, nameOf } from '../../../util/paths.js';
import { readSettings } from '../../settings/read.js';
import { Setting } from '../../settings/setting.js';
import { pathFrom, urlFrom } from '../../website/folders.js';
import type { Mount } from '../../website/rules.js';

/** One version or translation of one content plugin's files. */
export interface Content extends Mount {
  readonly kind: 'docs' | 'blog' | 'pages';
  readonly options: Setting;
  readonly isExcluded: PathMatcher;
  /** The file of its sidebars. */
  readonly sidebars?: string;
  /** For a translation: its locale, and the folder that has what it lacks. */
  readonly locale?: string;
  readonly original?: string;
}

interface Plugin {
  readonly name: string;
  readonly options: Setting;
  readonly whole: Setting;
}

const DEFAULT_FOLDERS = { docs: 'docs', blog: 'blog', pages: 'src/pages' } as const;

export function pluginsIn(list: Setting): Plugin[] {
  return list.items.map((whole) => {
    const [name = whole, options = Setting.ABSENT] = whole.items;
    return { name: name.text ?? name.parts.maker ?? '', options, whole };
  });
}

export async function findContents(snapshot: Snapshot, root: string, config: Setting): Promise<Content[]> {
  const presets = pluginsIn(config.get('presets'));
  const plugins = pluginsIn(config.get('plugins'));
  const contents = (['docs', 'blog', 'pages'] as const).flatMap((kind) => {
    const own = plugins
      .filter(
        ({ name, options }) =>
          name.includes(`content-${kind}`) ||
          (kind !== 'pages' && name.startsWith('.') && name.includes(kind) && options.get('path').exists),
      )
      .map(({ options }) => options);
    const preset = presets.map(({ options }) => options.get(kind)).find((options) => options.exists) ?? Setting.ABSENT;
    const hasDefault =
      preset.flag !== false && !own.some((options) => (options.get('id').text ?? 'default') === 'default');
    return [...(hasDefault ? [preset] : []), ...own].map((options) => versionsOf(snapshot, root, kind, options));
  });
  return (await Promise.all(contents)).flat();
}

async function versionsOf(
  snapshot: Snapshot,
  root: string,
  kind: Content['kind'],
  options: Setting,
): Promise<Content[]> {
  const at = (path: string): string => pathFrom(snapshot, root, path);
  const id = options.get('id').text?.replace(/^default$/, '');
  const [prefix, suffix] = id ? [`${id}_`, `-${id}`] : ['', ''];
  const names = kind === 'docs' ? (await readSettings(snapshot, at(`${prefix}versions.json`))).texts : [];
  const last =
    options.get('lastVersion').text ?? (options.get('disableVersioning').flag ? undefined : names[0]) ?? 'current';
  const base = options.get('routeBasePath').text ?? (kind === 'pages' ? '' : kind);
  const isExcluded = matchPatterns(options.get('exclude').texts);
  const locales = [...snapshot.tree.folders].filter((folder) => folderOf(folder) === at('i18n')).map(nameOf);
  // Versions that are no longer built stay in the repository, and their links were written for the site.
  const kept = [...snapshot.tree.folders].filter(
    (folder) =>
      kind === 'docs' &&
      folderOf(folderOf(folder)) === root &&
      nameOf(folderOf(folder)).startsWith(`${prefix}versioned_docs`) &&
      nameOf(folder).startsWith('version-'),
  );
  const folders = new Map(kept.map((folder) => [nameOf(folder).slice('version-'.length), folder]));
  return [...new Set(['current', ...names, ...folders.keys()])].flatMap((name) => {
    const isCurrent = name === 'current';
    const folder =
      folders.get(name) ??
      at(isCurrent ? (options.get('path').text ?? DEFAULT_FOLDERS[kind]) : `${prefix}versioned_docs/version-${name}`);
    const url = urlFrom(
      base,
      options.get('versions', name, 'path').text ?? (name === last ? '' : isCurrent ? 'next' : name),
    );
    const sidebars = isCurrent
      ? options.get('sidebarPath').text
      : `${prefix}versioned_sidebars/version-${name}-sidebars.json`;
    const content = { kind, options, isExcluded, folder, url };
    const version = kind === 'docs' ? (isCurrent ? name : `version-${name}`) : '';
    const translations = locales.map((locale) => {
      const translated = at(`i18n/${locale}/docusaurus-plugin-content-${kind}${suffix}/${version}`);
      return { ...content, folder: translated, url: urlFrom(locale, url), locale, original: folder };
    });
    return [
      { ...content, sidebars: sidebars && (isCurrent || names.includes(name)) ? at(sidebars) : undefined },
      ...translations.filter((one) => snapshot.tree.isFolder(one.folder)),
    ];
  });
}
