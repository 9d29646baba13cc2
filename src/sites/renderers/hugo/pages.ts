import { findField } from '../../../facts/front-matter/fields.js';
import { once } from '../../../util/collections.js';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';
import type { Library } from '../../site.js';
import { followUrl } from '../../website/browser.js';
import { below, filesBelow, frontMatterText, pageAt, urlFrom } from '../../website/folders.js';
import type { Routes } from '../../website/routes.js';
import type { Content } from './config.js';
import { routeOf } from './permalinks.js';

/** A content file as Hugo names it. */
interface Entry {
  readonly language: string;
  /** From the root of the content, with no language; a page has no extension either. */
  readonly name: string;
  readonly isPage: boolean;
}

export const PAGE: RegExp = /\.(md|markdown|mdown|html?|adoc|asciidoc|org|rst|pdc)$/i;
export const INDEX: RegExp = /(^|\/)_?index$/;

/** The names, languages and URLs of a site's content. */
export class Pages {
  readonly languages: readonly string[];
  readonly defaultLanguage: string;

  constructor(
    private readonly library: Library,
    private readonly config: Setting,
    readonly contents: readonly Content[],
  ) {
    this.languages = config.get('languages').entries.map(([name]) => name.toLowerCase());
    this.defaultLanguage = (config.get('defaultContentLanguage').text ?? 'en').toLowerCase();
  }

  readonly files = once((): string[] =>
    this.contents.flatMap(({ folder }) => filesBelow(this.library.snapshot, folder)),
  );

  urlOf(path: string): string | undefined {
    const entry = this.entryOf(path);
    if (!entry) return undefined;
    const bundle = this.#bundleOf(path, entry);
    if (bundle)
      return entry.isPage
        ? undefined
        : urlFrom(this.urlOf(bundle)?.replace(/[^/]*\.html$/, '') ?? '', below(path, folderOf(bundle)));
    const prefix = this.prefixOf(entry.language);
    if (!entry.isPage) return urlFrom(prefix, this.#sanitise(folderOf(entry.name)), nameOf(entry.name));
    const written = frontMatterText(this.library, path, 'url');
    const url =
      written === undefined
        ? urlFrom(
            prefix,
            this.#sanitise(
              routeOf(entry.name, this.config.get('permalinks'), (key) => frontMatterText(this.library, path, key)),
            ),
          )
        : urlFrom(written.startsWith('/') ? '' : prefix, written);
    if (/\.(html|xml|json|txt)$/.test(url)) return url;
    const ugly = this.config.get('uglyURLs');
    const isUgly =
      (ugly.flag ?? ugly.get(entry.name.replace(/\/.*/, '')).flag) === true &&
      written === undefined &&
      !/(^|\/)_index$/.test(entry.name);
    return isUgly ? url.replace(/\/?$/, '.html') : urlFrom(url, '');
  }

  addRoutes(routes: Routes): void {
    const { config, library } = this;
    for (const path of this.files()) {
      const entry = this.entryOf(path);
      const url = this.urlOf(path);
      if (!entry || url === undefined) continue;
      const prefix = this.prefixOf(entry.language);
      if (nameOf(path).startsWith('_content.')) routes.addGenerated(urlFrom(folderOf(url), ':page'));
      // A bundle's files are served with each of its translations, and a top folder is a section with no index.
      if (!entry.isPage) routes.add(urlFrom(entry.name), path);
      else if (entry.name.includes('/'))
        routes.add(urlFrom(prefix, this.#sanitise(entry.name.replace(/\/.*/, '')), ''), folderAbove(path, entry.name));
      const facts = pageAt(library, path)?.facts;
      for (const { text } of (facts && findField(facts, 'aliases')?.items) ?? []) {
        const alias = text.startsWith('/') ? text : (followUrl(url.replace(/\/$/, ''), text) ?? text);
        for (const from of new Set([alias, urlFrom(prefix, alias), urlFrom(text)]))
          routes.addRedirect(from.replace(/[#*:].*/, ''), url);
      }
    }
    const taxonomies = config.get('taxonomies').exists
      ? config.get('taxonomies').entries.flatMap(([, { texts }]) => texts)
      : ['tags', 'categories'];
    for (const prefix of ['', ...this.languages]) {
      for (const name of [
        '',
        ...taxonomies.map((one) => `${one}/*`),
        ':section*/index.xml',
        ':section*/page/2',
        'sitemap.xml',
        'llms*',
        '404',
      ])
        routes.addGenerated(urlFrom(prefix, name));
    }
    for (const mount of config.get('module', 'imports').findAll('target')) {
      if (/^content\/./.test(mount.text ?? ''))
        routes.addGenerated(urlFrom(withoutExtension(below(mount.text ?? '', 'content')), '*'));
    }
  }

  entryOf(path: string): Entry | undefined {
    const content = this.contents.find(({ folder }) => isWithin(path, folder));
    if (!content) return undefined;
    const whole = joinPath(content.target, below(path, content.folder)) ?? '';
    const isPage = PAGE.test(whole);
    const stem = isPage ? withoutExtension(whole) : whole;
    const code = isPage ? this.languages.find((one) => stem.toLowerCase().endsWith(`.${one}`)) : undefined;
    return {
      language: code ?? content.language ?? this.defaultLanguage,
      name: code ? stem.slice(0, -code.length - 1) : stem,
      isPage,
    };
  }

  prefixOf(language: string): string {
    const hasOwnHost = this.config.get('languages', language, 'baseURL').exists;
    const isAtRoot = language === this.defaultLanguage && !this.config.get('defaultContentLanguageInSubdir').flag;
    return isAtRoot || (hasOwnHost && language === this.defaultLanguage) ? '' : language;
  }

  /** The index of the leaf bundle that a file is a resource of. */
  #bundleOf(path: string, { name }: Entry): string | undefined {
    if (nameOf(name) === 'index') return undefined;
    const folders = ancestorsOf(path).slice(0, name.split('/').length - 1);
    return folders
      .flatMap((folder) => [`${folder}/index.md`, `${folder}/index.${this.defaultLanguage}.md`])
      .find((index) => this.library.snapshot.tree.has(index));
  }

  #sanitise(route: string): string {
    const kept = route
      .trim()
      .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, '')
      .replace(/[\s-]*\s[\s-]*/g, '-');
    return this.config.get('disablePathToLower').flag ? kept : kept.toLowerCase();
  }
}

/** The top folder of a content file's name. */
function folderAbove(path: string, name: string): string {
  return ancestorsOf(path)[name.split('/').length - 2] ?? '';
}
