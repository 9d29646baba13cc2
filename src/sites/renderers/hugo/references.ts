import { appendTo, once } from '../../../util/collections.js';
import { folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import { findFile, findFirstFile } from '../../files.js';
import type { Library, Page, Resolution } from '../../site.js';
import { below, urlFrom } from '../../website/folders.js';
import type { Browser } from '../../website/rules.js';
import { INDEX, PAGE, type Pages } from './pages.js';

/** Finds content by its name, as `ref`, `relref` and `GetPage` do. */
export class References {
  constructor(
    private readonly library: Library,
    private readonly pages: Pages,
  ) {}

  /** Each file by its language and its name in lower case, and each page by its last name too. */
  readonly #byName = once((): ReadonlyMap<string, readonly string[]> => {
    const files = new Map<string, string[]>();
    for (const path of this.pages.files()) {
      const { language = '', name = '', isPage = false } = this.pages.entryOf(path) ?? {};
      const key = fold(isPage ? name.replace(INDEX, '') : name);
      for (const one of [language, '*']) {
        appendTo(files, `${one}:/${key}`, path);
        if (isPage) appendTo(files, `${one}:${nameOf(key)}`, path);
      }
    }
    return files;
  });

  /** From the page's folder, from the root, then by its last name alone. Only a render hook also takes a URL. */
  find(page: Page, path: string, isReference: boolean, browser: Browser): Resolution {
    const { snapshot } = this.library;
    const { language = '', name = '' } = this.pages.entryOf(page.path) ?? {};
    const bare = this.#bareName(path);
    const beside = [folderOf(name), ...(nameOf(name) === 'index' ? [folderOf(folderOf(name))] : [])];
    const folders = path.startsWith('/') ? [''] : [...beside, ...(path.startsWith('..') ? [] : [''])];
    const names = folders.flatMap((folder) => joinPath(folder, bare) ?? []);
    const isOneName = isReference ? /^\/?[^/]+\/?$/.test(bare) : !bare.includes('/');
    const keys = [...names.map((one) => `/${one}`), ...(isOneName ? [bare.replaceAll('/', '')] : [])];
    const found = [language, '*'].flatMap((one) =>
      keys.flatMap((key) => this.#byName().get(`${one}:${fold(key)}`) ?? []),
    );
    if (found.length > 0) return findFile(snapshot, found[0]);
    const counts = (one: Resolution): boolean =>
      one.status === 'unverifiable' ||
      (one.status === 'resolved' && (!isReference || snapshot.tree.isFolder(one.path)));
    const served = names.map((one) => browser.visit(urlFrom(this.pages.prefixOf(language), one))).find(counts);
    const { folder = '', target = '' } = this.pages.contents.find((one) => isWithin(page.path, one.folder)) ?? {};
    const endings = PAGE.test(path)
      ? [path.slice(bare.length).replace(/^_?index/, '/$&')]
      : ['.md', '/_index.md', '/index.md'];
    const files = names.flatMap((one) => endings.map((ending) => joinPath(folder, below(one, target) + ending)));
    return served ?? findFirstFile(snapshot, files);
  }

  /** Without its extension, its language and `index`. */
  #bareName(path: string): string {
    const stem = PAGE.test(path) ? withoutExtension(path) : path;
    const code = this.pages.languages.find((one) => stem.endsWith(`.${one}`));
    return stem.slice(0, code ? -code.length - 1 : undefined).replace(INDEX, '$1');
  }
}

function fold(name: string): string {
  return name.toLowerCase().replaceAll(' ', '-');
}
