import type { Snapshot } from '../../../repo/snapshot.js';
import { joinPath } from '../../../util/paths.js';
import { readSettings } from '../../settings/read.js';
import type { Setting } from '../../settings/setting.js';
import { baseOf, pathFrom } from '../../website/folders.js';

export const PACKAGE: string = '@astrojs/starlight';

/** What a site's configs say, and where its docs are. */
export interface Setup {
  readonly root: string;
  readonly source: string;
  readonly docs: string;
  readonly base: string | undefined;
  /** Astro's config, and the options of Starlight within it. */
  readonly config: Setting;
  readonly starlight: Setting;
  /** The folder of the default language, which is `''` at the root, and those of the others. */
  readonly defaultLocale: string;
  readonly otherLocales: readonly string[];
  /** The folder that each prefix of an import stands for. */
  readonly aliases: Readonly<Record<string, string>>;
}

export async function readSetup(snapshot: Snapshot, root: string, path: string | undefined): Promise<Setup> {
  const [config, aliases] = await Promise.all([readSettings(snapshot, path), readAliases(snapshot, root)]);
  const source = pathFrom(snapshot, root, config.get('srcDir').text ?? 'src');
  const integrations = config.get('integrations');
  const starlight = integrations.items.find(({ parts }) => parts.maker === PACKAGE) ?? integrations;
  const locales = starlight.get('locales').entries.map(([name]) => name);
  const named = locales.includes('root') ? 'root' : (starlight.get('defaultLocale').text ?? locales[0] ?? 'root');
  return {
    root,
    source,
    docs: pathFrom(snapshot, source, 'content/docs'),
    base: config.get('base').isComputed ? undefined : baseOf(config.get('base').text ?? '/'),
    config,
    starlight,
    defaultLocale: named === 'root' ? '' : named,
    otherLocales: locales.filter((name) => name !== named),
    aliases: { '~/': source, '@/': source, '/': root, ...aliases },
  };
}

/** Astro takes them from `paths` in `tsconfig.json`. */
async function readAliases(snapshot: Snapshot, root: string): Promise<Record<string, string>> {
  const options = (await readSettings(snapshot, joinPath(root, 'tsconfig.json'))).get('compilerOptions');
  const from = pathFrom(snapshot, root, options.get('baseUrl').text ?? '.');
  const aliases = options
    .get('paths')
    .entries.flatMap(([name, { texts }]) =>
      name.endsWith('/*') && texts.length === 1 && texts[0]?.endsWith('/*')
        ? [[name.slice(0, -1), pathFrom(snapshot, from, texts[0].slice(0, -2))]]
        : [],
    );
  return Object.fromEntries(aliases);
}
