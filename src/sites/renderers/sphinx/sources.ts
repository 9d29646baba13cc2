import type { Link } from '../../../facts/types.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { matchPattern } from '../../../util/glob.js';
import { extensionOf, folderOf, isWithin, joinPath, relativePath, withoutExtension } from '../../../util/paths.js';
import { findFile, findFirstFile } from '../../files.js';
import type { Page, Resolution } from '../../site.js';

/** How Sphinx finds the files that a page names: from the page's folder, or after a slash from that of the sources. */
export class Sources {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly root: string,
    private readonly suffixes: readonly string[],
  ) {}

  pathOf(page: Page, name: string): string | undefined {
    return joinPath(name.startsWith('/') ? this.root : folderOf(page.path), name);
  }

  /** `picture.*` stands for whichever format suits the output. */
  file(page: Page, name: string): Resolution {
    const path = this.pathOf(page, name);
    const isMeant = (one: { path: string }): boolean => `${withoutExtension(one.path)}.*` === path;
    const picture = path?.endsWith('.*') ? this.snapshot.tree.filesIn(folderOf(path)).find(isMeant) : undefined;
    return findFile(this.snapshot, picture?.path ?? path);
  }

  /** A page is named without its ending. */
  page(from: Page, name: string): Resolution {
    const bare = this.suffixes.includes(extensionOf(name)) ? withoutExtension(name) : name;
    const path = this.pathOf(from, bare);
    // Sphinx drops each `..` that would climb out of its sources.
    const isInside = path !== undefined && isWithin(path, this.root);
    const stem = isInside ? path : joinPath(this.root, bare.replace(/^(\.{0,2}\/)+/, ''));
    const endings = [extensionOf(name), extensionOf(from.path), ...this.suffixes].filter((one) =>
      this.suffixes.includes(one),
    );
    return findFirstFile(this.snapshot, stem === undefined ? [] : endings.map((ending) => stem + ending));
  }

  /** The pages that a pattern in a toctree takes in. */
  matching(page: Page, pattern: string): string[] {
    const { tree } = this.snapshot;
    const full = this.pathOf(page, pattern) ?? '';
    const folder = folderOf(full.replace(/[*?[].*/, ''));
    const isDeep = folder !== folderOf(full) || full.includes('**');
    const matches = matchPattern(full.replace(/(?<=[^/])\*\*$/, '*'));
    return (isDeep ? tree.filesUnder(folder) : tree.filesIn(folder))
      .map(({ path }) => path)
      .filter(
        (path) => this.suffixes.includes(extensionOf(path)) && (matches(withoutExtension(path)) || matches(path)),
      );
  }

  spellings(page: Page, path: string, { tag, url }: Link): string[] {
    const files = [relativePath(folderOf(page.path), path), `/${relativePath(this.root, path)}`];
    if (/\.html(#|$)/.test(url)) return files.map((file) => `${withoutExtension(file)}.html`);
    return tag === 'doc' ? files.map(withoutExtension) : [...files, ...files.map(withoutExtension)];
  }
}
