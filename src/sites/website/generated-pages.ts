import type { Snapshot } from '../../repo/snapshot.js';
import { folderOf, isWithin } from '../../util/paths.js';
import { doubt } from '../files.js';
import type { Refutation, Resolution } from '../site.js';
import { isAsset, urlFrom } from './folders.js';
import type { Routes } from './routes.js';
import type { SiteRules } from './rules.js';

/** The pages that a site's plugins and scripts may add to those in git. */
export class GeneratedPages {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly rules: SiteRules,
    private readonly routes: Routes,
    private readonly isScripted: (path: string) => boolean,
  ) {}

  /** A plugin's name, or any of its options, may be where it puts its pages. Call it once the others are known. */
  addRoutes(): void {
    const words = (this.rules.generators ?? [])
      .flatMap((plugin) => [...plugin.walk()])
      .flatMap(({ text, parts }) => [text ?? '', parts.maker ?? ''])
      .flatMap((text) => [text, text.split(/[-/]/).at(-1) ?? ''])
      .filter((word) => /^\/?\w[\w/-]*$/.test(word) && !this.routes.hasFolder(word));
    for (const word of words) this.routes.addGenerated(urlFrom(word, '*'));
  }

  /** A plugin that adds pages puts them in a folder of their own. */
  judge(refutation: Refutation): Resolution {
    const { path, alternatives = [], route, reason } = refutation;
    if (reason) return refutation;
    const isInKnownFolder =
      this.snapshot.tree.isFolder(folderOf(path)) ||
      (route !== undefined && this.routes.hasFolder(folderOf(route.replace(/\/$/, ''))));
    const isGenerated =
      (!!this.rules.generators?.length && !isInKnownFolder) ||
      [path, ...alternatives.filter((one) => this.#wouldServe(one))].some(this.isScripted);
    return isGenerated ? doubt('the build may generate its target', refutation) : refutation;
  }

  /** Some renderers serve no image that lies among the pages. */
  #wouldServe(path: string): boolean {
    const { statics = [] } = this.rules;
    return (
      !isAsset(path) || this.rules.urlOf(path) !== undefined || statics.some(({ folder }) => isWithin(path, folder))
    );
  }
}
