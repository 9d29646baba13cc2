import { slug } from 'github-slugger';
import { isWithin, withoutExtension } from '../../../util/paths.js';
import type { Library } from '../../site.js';
import { below, filesBelow, frontMatterText, pathFrom, urlFrom, withoutBase } from '../../website/folders.js';
import type { Routes } from '../../website/routes.js';
import type { Setup } from './setup.js';

/** What the `starlight-blog` plugin adds beside the posts. */
const BLOG_PAGES = ['', '2', 'rss.xml', 'tags/*', 'authors/*'];

/** Where a site serves its docs and its other pages. */
export class Pages {
  constructor(
    private readonly library: Library,
    private readonly setup: Setup,
  ) {}

  urlOf(path: string): string | undefined {
    const { docs, config } = this.setup;
    const name = below(path, docs);
    if (!isWithin(path, docs) || !/\.(mdx?|mdoc|markdown)$/i.test(name) || /(^|\/)_[^/]*$/.test(name)) return undefined;
    const id =
      frontMatterText(this.library, path, 'slug') ?? withoutExtension(name).replace(/[^/]+/g, (part) => slug(part));
    const url = urlFrom(id.replace(/(^|\/)index$/, ''), '');
    if (url === '/') return url;
    if (config.get('build', 'format').text === 'file') return url.replace(/\/$/, '.html');
    return config.get('trailingSlash').text === 'never' ? url.slice(0, -1) : url;
  }

  addRoutes(routes: Routes): void {
    const { docs, config, base, starlight, defaultLocale, otherLocales } = this.setup;
    for (const path of filesBelow(this.library.snapshot, docs)) {
      const url = this.urlOf(path);
      if (url && !url.endsWith('/')) routes.add(url.replace(/(\.html)?$/, '/'), path);
    }
    this.#addAstroPages(routes);
    for (const [from, to] of config.get('redirects').entries) {
      // Astro puts the base before a redirect's source, and leaves its destination as it is written.
      routes.addRedirect(toPattern(from), toPattern(withoutBase(to.text ?? to.get('destination').text ?? '', base)));
    }
    // A page that is not translated is served in the default language.
    for (const locale of otherLocales) routes.addRedirect(`/${locale}/*`, urlFrom(defaultLocale, ':splat'));
    const blogs = starlight.get('plugins').items.filter(({ parts }) => parts.maker === 'starlight-blog');
    for (const prefix of blogs.map((blog) => blog.get('prefix').text ?? 'blog')) {
      for (const name of BLOG_PAGES) routes.addGenerated(urlFrom(defaultLocale, prefix, name));
    }
    for (const url of ['/llms*', '/sitemap*', '/404']) routes.addGenerated(url);
  }

  #addAstroPages(routes: Routes): void {
    const { snapshot } = this.library;
    const folder = pathFrom(snapshot, this.setup.source, 'pages');
    for (const path of filesBelow(snapshot, folder)) {
      const url = urlFrom(withoutExtension(below(path, folder)).replace(/(^|\/)index$/, ''));
      if (!url.includes('[')) routes.add(/\.\w+$/.test(url) ? url : urlFrom(url, ''), path);
      // A route that is all parameters would take in every URL. Such routes serve the docs again in another form.
      else if (/\/[^[/]+(\/|$)/.test(url)) routes.addGenerated(toPattern(url));
    }
  }
}

/** Astro writes parameters as `[name]` and `[...rest]`. */
function toPattern(route: string): string {
  return route.replace(/\[\.\.\.(\w+)\]/g, ':$1*').replace(/\[(\w+)\]/g, ':$1');
}
