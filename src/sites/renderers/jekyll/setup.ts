import { splitFrontMatter } from '../../../facts/front-matter/split.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { extensionOf } from '../../../util/paths.js';
import { readSettings } from '../../settings/read.js';
import type { Setting } from '../../settings/setting.js';
import { readYaml } from '../../settings/yaml.js';

export interface Setup {
  readonly root: string;
  readonly source: string;
  readonly files: readonly string[];
  readonly config: Setting;
  /** The front matter of each page that is written in HTML. */
  readonly htmlPages: ReadonlyMap<string, Setting>;
  /** Data files that are named like menus. */
  readonly menus: readonly Setting[];
  owns(path: string): boolean;
  isIncluded(name: string): boolean;
}

const MAX_HTML_PAGES = 500;

/** Reads the files beside the docs that a site's routes and menus depend on. */
export async function readFiles(
  snapshot: Snapshot,
  files: readonly string[],
): Promise<Pick<Setup, 'files' | 'htmlPages' | 'menus'>> {
  const html = files.filter((path) => extensionOf(path) === '.html' && !/(^|\/)_(layouts|includes)\//.test(path));
  const headers = html.slice(0, MAX_HTML_PAGES).map(async (path): Promise<[string, Setting][]> => {
    const block = splitFrontMatter((await snapshot.text(path)) ?? '');
    return block ? [[path, readYaml(path, block.text)]] : [];
  });
  const data = files.filter((path) => /(^|\/)_data\/[^/]*(nav|menu|sidebar|toc)[^/]*\.(ya?ml|json)$/.test(path));
  const [pages, menus] = await Promise.all([
    Promise.all(headers),
    Promise.all(data.map((path) => readSettings(snapshot, path))),
  ]);
  return { files, htmlPages: new Map(pages.flat()), menus };
}
