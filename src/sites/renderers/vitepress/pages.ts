import type { Snapshot } from '../../../repo/snapshot.js';
import { matchPatterns, type PathMatcher } from '../../../util/glob.js';
import type { Setting } from '../../settings/setting.js';
import { below, filesBelow, isShownIn, pathFrom, urlFrom } from '../../website/folders.js';
import { fillPattern } from '../../website/patterns.js';
import type { Routes } from '../../website/routes.js';

/** Which docs a site has, and where it serves them. */
export class Pages {
  readonly source: string;
  readonly #rewrites: Setting;
  readonly #isExcluded: PathMatcher;

  constructor(
    private readonly snapshot: Snapshot,
    root: string,
    config: Setting,
  ) {
    const named = pathFrom(snapshot, root, config.get('srcDir').text ?? '.');
    this.source = snapshot.tree.isFolder(named) ? named : root;
    this.#rewrites = config.get('rewrites');
    this.#isExcluded = matchPatterns(config.get('srcExclude').texts);
  }

  /** An excluded doc is no page, but pages may include it. */
  owns(path: string): boolean {
    return isShownIn(path, this.source) && /\.md$/i.test(path) && !/(^|\/)node_modules\//.test(path);
  }

  isPage(path: string): boolean {
    return this.owns(path) && !this.#isExcluded(below(path, this.source));
  }

  urlOf(path: string): string | undefined {
    if (!this.isPage(path)) return undefined;
    const name = below(path, this.source);
    const rewritten = this.#rewrites.entries
      .map(([from, { text = '' }]) => fillPattern(from, text, name))
      .find(Boolean);
    return urlOfName(rewritten ?? name);
  }

  addRoutes(routes: Routes): void {
    for (const path of filesBelow(this.snapshot, this.source).filter((one) => this.isPage(one))) {
      if (path.includes('[')) routes.addGenerated((this.urlOf(path) ?? '').replace(/[^/]*\[.*/, '*'));
      // What a function rewrites cannot be read. Most drop a leading folder, or make a README the index.
      if (this.#rewrites.isComputed && this.#rewrites.exists) {
        const name = below(path, this.source).replace(/README\.md$/, 'index.md');
        for (const one of [name, name.replace(/^[^/]*\//, '')]) routes.add(urlOfName(one), path);
      }
    }
    for (const url of ['/llms*', '/sitemap.xml', '/404.html']) routes.addGenerated(url);
  }
}

function urlOfName(name: string): string {
  return urlFrom(name.replace(/(^|\/)index\.md$/i, '$1').replace(/\.md$/i, '.html'));
}
