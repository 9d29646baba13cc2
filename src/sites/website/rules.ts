import type { Link, Widget } from '../../facts/types.js';
import type { SlugStyle } from '../anchors.js';
import type { Setting } from '../settings/setting.js';
import type { Page, Resolution } from '../site.js';
import type { LocalUrl } from '../url.js';
import type { Routes } from './routes.js';

/** A folder whose files are served below a URL. */
export interface Mount {
  readonly folder: string;
  readonly url: string;
}

export interface AnchorRules extends SlugStyle {
  /** Other readings of a heading's text, by a plugin or another release. */
  variants?(title: string): readonly string[];
  /** Set when a slug function of the site's own is in use: then only a heading's letters and digits are compared. */
  readonly isLoose?: boolean;
  /** Set when defined terms or tabs get anchors. */
  readonly takesLabels?: boolean;
  /** Ids that the theme or an extension gives every page. */
  readonly builtIn?: RegExp;
  /** What the renderer makes of a fragment that a link writes. */
  respell?(fragment: string, link: Link): string;
  /** Whether a template or a plugin may give the page this anchor. */
  mayGenerate?(page: Page, fragment: string): boolean;
  /** The file in the repository that a widget is made from; `null` for one that adds no anchors. */
  sourceOf?(page: Page, widget: Widget): string | null | undefined;
}

/** An entry of a menu, as the config has it, and where it leads. */
export type MenuEntry = readonly [setting: Setting, resolution: Resolution];

export interface Menus {
  readonly entries: readonly MenuEntry[];
  /** Whether a page is in a menu that is generated or cannot be read. */
  mayList(path: string): boolean;
}

/** What a renderer's own rules can ask of the site that they describe. */
export interface Browser {
  /** Follows a URL as a reader's browser would. */
  browse(page: Page, path: string): Resolution;
  /** Finds a URL that starts from the site's own root, below its base. */
  visit(url: string): Resolution;
}

/** All that sets one renderer's site apart. */
export interface SiteRules {
  readonly root: string;
  owns(path: string): boolean;
  /** The path below which the host serves the site. `undefined` when the config does not say. */
  readonly base: string | undefined;
  /** Set when the renderer puts the base before links that start with `/`. */
  readonly addsBase?: boolean;
  readonly ignoresCase?: boolean;
  /** Where the pages are. Their URLs are only a guide, to name the file that a dead link misses. */
  readonly sources: readonly Mount[];
  /** Folders that are copied as they are. */
  readonly statics?: readonly Mount[];
  /** Where a file among the sources is served, if it is. */
  urlOf(path: string): string | undefined;
  /** Adds aliases, redirects and generated pages. */
  addRoutes?(routes: Routes): void;
  /** Plugins that may add pages. */
  readonly generators?: readonly Setting[];
  /** Files that the build runs. One that names a missing page may write it. */
  readonly scripts?: readonly string[];
  readonly anchors: AnchorRules;
  /** The renderer's own reading of a link, its fragment aside. `undefined` leaves it to the browser. */
  follow(page: Page, link: Link, url: LocalUrl, browser: Browser): Resolution | undefined;
  /** Ways to name a file, beside its relative path and its URL. */
  spellings?(page: Page, path: string): readonly string[];
  /** Without this, the menus are generated and reach every page. */
  menus?(browser: Browser): Menus;
  /** The front matter that keeps a page out of the built site. */
  readonly draft?: { readonly key: string; readonly value: string };
  /** Whether a template makes a link lead to another host. */
  isExternal?(link: Link): boolean;
  /** Whether a page is mostly read on github.com, so that a link that works there is good. */
  isReadOnGithub?(page: Page): boolean;
  mayDefine?(page: Page, label: string, hasAnchor: (id: string) => boolean): boolean;
}
