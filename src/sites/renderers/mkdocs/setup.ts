import ignore from 'ignore';
import type { Snapshot } from '../../../repo/snapshot.js';
import { folderOf, isWithin, joinPath, nameOf } from '../../../util/paths.js';
import { readSettings } from '../../settings/read.js';
import { Setting } from '../../settings/setting.js';
import type { SiteLocation } from '../../site.js';
import { below, pathFrom, urlFrom } from '../../website/folders.js';
import type { Mount } from '../../website/rules.js';

/** Plugins or extensions, by their last name, with their options. */
type Named = ReadonlyMap<string, Setting>;

/** What a site's config says, and where its docs are. */
export interface Setup {
  readonly root: string;
  /** The docs folder, then those of translations that are built beside it from the same config. */
  readonly sources: readonly [Mount, ...Mount[]];
  readonly config: Setting;
  readonly extensions: Named;
  readonly plugins: Named;
  readonly isZensical: boolean;
  owns(path: string): boolean;
  /** Whether any of these extensions or plugins is on. */
  has(...names: string[]): boolean;
}

const MAX_INHERITED = 5;

const LOCALE = /^[a-z]{2}([-_]\w{2,4})?$/;

export async function readSetup({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Setup | undefined> {
  const { tree } = snapshot;
  const [path] = markers.toSorted((left, right) => left.length - right.length);
  const config = await readConfig(snapshot, path);
  const isMkDocs = config.get('site_name').exists || /(^|\/)mkdocs\.ya?ml$/.test(path ?? '');
  const isTranslation =
    nameOf(root) !== 'en' && LOCALE.test(nameOf(root)) && tree.has(joinPath(root, '../en/mkdocs.yml') ?? '');
  const named = pathFrom(snapshot, root, config.get('docs_dir').text ?? 'docs');
  const docs = tree.isFolder(named) || !isNamed ? named : root;
  if (!tree.isFolder(docs) || (!isNamed && (!isMkDocs || isTranslation))) return undefined;
  const extensions = byName(config.get('markdown_extensions'));
  const plugins = byName(config.get('plugins'));
  // Zensical and Backstage turn the usual extensions on by themselves.
  const hasDefaults = plugins.has('techdocs-core') || (!!path?.endsWith('.toml') && extensions.size === 0);
  const usual = hasDefaults ? ['attr_list', 'emoji', 'snippets'] : [];
  const sources: Setup['sources'] = [{ folder: docs, url: '/' }, ...translationsOf(snapshot, root, docs)];
  const isExcluded = matchIgnored(`.*\n/templates/\n${config.get('exclude_docs').text ?? ''}`);
  return {
    root,
    sources,
    config,
    extensions,
    plugins,
    isZensical: markers.some((one) => one.endsWith('.toml')),
    owns: (file) => sources.some(({ folder }) => isWithin(file, folder) && !isExcluded(below(file, folder))),
    has: (...names) => names.some((name) => extensions.has(name) || plugins.has(name) || usual.includes(name)),
  };
}

/** `de/docs` beside `en/docs`. */
function translationsOf({ tree }: Snapshot, root: string, docs: string): Mount[] {
  if (nameOf(root) !== 'en' || !isWithin(docs, root)) return [];
  return [...tree.folders]
    .filter((folder) => folder !== root && folderOf(folder) === folderOf(root) && LOCALE.test(nameOf(folder)))
    .map((folder) => ({ folder: joinPath(folder, below(docs, root)) ?? folder, url: urlFrom(nameOf(folder)) }));
}

async function readConfig(snapshot: Snapshot, path: string | undefined, depth: number = 0): Promise<Setting> {
  const config = await readSettings(snapshot, path);
  const parent = config.get('INHERIT').text;
  if (path?.endsWith('.toml')) return config.get('project');
  if (parent === undefined || depth >= MAX_INHERITED) return config;
  return config.over(await readConfig(snapshot, joinPath(folderOf(path ?? ''), parent), depth + 1));
}

function byName(list: Setting): Named {
  const entries = [
    ...list.entries,
    ...list.items.flatMap((item): [string, Setting][] => (item.text ? [[item.text, Setting.ABSENT]] : item.entries)),
  ];
  // TOML reads `pymdownx.snippets` as a table within a table.
  const flat = entries.flatMap(([name, options]) =>
    name === 'pymdownx' ? options.entries : [[name, options] as const],
  );
  return new Map(flat.map(([name, options]) => [name.split(/[./]/).at(-1) ?? name, options]));
}

export function matchIgnored(patterns: string): (path: string) => boolean {
  const rules = ignore({ ignorecase: false }).add(patterns);
  return (path) => ignore.isPathValid(path) && rules.ignores(path);
}
