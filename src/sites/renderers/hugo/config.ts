import type { Snapshot } from '../../../repo/snapshot.js';
import { isWithin, joinPath } from '../../../util/paths.js';
import { readSettings } from '../../settings/read.js';
import { Setting } from '../../settings/setting.js';
import { below, pathFrom } from '../../website/folders.js';

/** A folder of content, and where it is mounted within the content of its language. */
export interface Content {
  readonly folder: string;
  readonly target: string;
  readonly language?: string;
}

/** `config/_default/` has a file for each top-level key beside the main one, and for each language's own keys. */
const PART = /\/(languages|module|markup|permalinks|taxonomies|menus?)(?:\.([\w-]+))?\.(?:toml|ya?ml|json)$/;

export async function readConfig(snapshot: Snapshot, root: string, markers: readonly string[]): Promise<Setting> {
  const parts = snapshot.tree
    .filesIn(joinPath(root, 'config/_default') ?? '')
    .map(({ path }) => path)
    .filter((path) => PART.test(path));
  const settings = [...markers, ...parts].map(async (path) => {
    const setting = await readSettings(snapshot, path);
    const [, key, language] = PART.exec(path) ?? [];
    if (key === undefined) return setting;
    const own = setting.get(key).exists ? setting.get(key) : setting;
    if (language === undefined) return nested([key], own);
    return nested(key === 'languages' ? [key, language] : ['languages', language, key], own);
  });
  return (await Promise.all(settings)).reduce((base, one) => one.over(base), Setting.ABSENT);
}

function nested(keys: readonly string[], setting: Setting): Setting {
  return keys.reduceRight((inner, key) => new Setting({ fields: new Map([[key, inner]]) }), setting);
}

export function mountsOf(snapshot: Snapshot, root: string, config: Setting, kind: string): Content[] {
  return config.get('module', 'mounts').items.flatMap((mount) => {
    const target = joinPath('', mount.get('target').text ?? '') ?? '';
    const language = (mount.get('lang').text ?? mount.get('sites', 'matrix', 'languages').texts[0])?.toLowerCase();
    return isWithin(target, kind)
      ? [{ folder: pathFrom(snapshot, root, mount.get('source').text ?? '..'), target: below(target, kind), language }]
      : [];
  });
}

export function contentsOf(snapshot: Snapshot, root: string, config: Setting): Content[] {
  const mounted = mountsOf(snapshot, root, config, 'content');
  const inFolder = (setting: Setting, language?: string): Content[] =>
    setting
      .get('contentDir')
      .texts.map((folder) => ({ folder: pathFrom(snapshot, root, folder), target: '', language }));
  const named = [
    ...config.get('languages').entries.flatMap(([code, options]) => inFolder(options, code.toLowerCase())),
    ...inFolder(config),
  ];
  const contents =
    mounted.length > 0
      ? mounted
      : [
          ...named,
          ...(config.get('contentDir').exists ? [] : [{ folder: pathFrom(snapshot, root, 'content'), target: '' }]),
        ];
  return contents.sort((left, right) => right.folder.length - left.folder.length);
}

export function themeFolders(snapshot: Snapshot, root: string, config: Setting): string[] {
  return config
    .get('theme')
    .texts.map((name) => pathFrom(snapshot, root, `${config.get('themesDir').text ?? 'themes'}/${name}`));
}

export function layoutFolders(snapshot: Snapshot, root: string, config: Setting): string[] {
  return [root, ...themeFolders(snapshot, root, config)].map((folder) => joinPath(folder, 'layouts') ?? '');
}
