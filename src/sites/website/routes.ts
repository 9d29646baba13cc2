import { ancestorsOf, decodePercents } from '../../util/paths.js';
import { fillIn, matchSegments } from './patterns.js';

/** What a site serves at a URL. */
export type Served =
  | { readonly kind: 'file'; readonly path: string; readonly losesFragment?: boolean }
  | { readonly kind: 'generated' | 'external' };

interface Redirect {
  readonly from: readonly string[];
  readonly to: string;
}

const MAX_REDIRECTS = 5;

/** A built site as its host sees it. Every URL starts with `/`, from the site's own root. */
export class Routes {
  readonly #files = new Map<string, string>();
  readonly #urls = new Map<string, string>();
  readonly #folders = new Set<string>();
  readonly #redirects = new Map<string, string>();
  readonly #patterns: Redirect[] = [];
  readonly #generated: (readonly string[])[] = [];

  constructor(private readonly ignoresCase: boolean = false) {}

  /** A file's first URL is the one that links are written with. */
  add(url: string, path: string): void {
    const key = this.#keyOf(url.endsWith('/') ? `${url}index.html` : url);
    if (!this.#files.has(key)) this.#files.set(key, path);
    if (!this.#urls.has(path)) this.#urls.set(path, url);
    for (const folder of ancestorsOf(key)) this.#folders.add(folder);
  }

  /** In `from`, `:name` stands for one segment and `*` for the rest, which `to` can name as `:splat`. */
  addRedirect(from: string, to: string): void {
    if (/[:*]/.test(from)) this.#patterns.push({ from: this.#segmentsOf(from), to });
    else this.#redirects.set(this.#segmentsOf(from).join('/'), to);
  }

  /** URLs that only a build makes, as a pattern like a redirect's. */
  addGenerated(pattern: string): void {
    this.#generated.push(this.#segmentsOf(pattern));
  }

  urlOf(path: string): string | undefined {
    return this.#urls.get(path);
  }

  /** Whether anything is served below a URL. */
  hasFolder(url: string): boolean {
    return this.#folders.has(this.#keyOf(url).replace(/\/$/, ''));
  }

  /** As static hosts do, `/a` finds `/a.html` and `/a/index.html` too. */
  find(url: string, hops: number = 0): Served | undefined {
    const key = this.#keyOf(url);
    const names = key === '' || key.endsWith('/') ? [`${key}index.html`] : [key, `${key}.html`, `${key}/index.html`];
    const path = names.map((name) => this.#files.get(name)).find((one) => one !== undefined);
    if (path !== undefined) return { kind: 'file', path };
    const segments = this.#segmentsOf(url);
    const redirected = hops < MAX_REDIRECTS ? this.#followRedirect(segments, hops) : undefined;
    return (
      redirected ??
      (this.#generated.some((pattern) => matchSegments(pattern, segments)) ? { kind: 'generated' } : undefined)
    );
  }

  /** Where a redirect sends a URL, whether or not anything is served there. */
  redirectOf(url: string): string | undefined {
    return this.#redirects.get(this.#segmentsOf(url).join('/'))?.replace(/[?#].*/s, '');
  }

  /** As `redirectOf`, through patterns too, and with any fragment. */
  follow(url: string): string | undefined {
    const segments = this.#segmentsOf(url);
    return this.#redirects.get(segments.join('/')) ?? this.#fillPattern(segments);
  }

  #followRedirect(segments: readonly string[], hops: number): Served | undefined {
    const to = this.#redirects.get(segments.join('/')) ?? this.#fillPattern(segments);
    if (to === undefined) return undefined;
    if (!/^\/(?!\/)/.test(to)) return { kind: 'external' };
    const served = this.find(decodePercents(to.replace(/[?#].*/s, '')), hops + 1);
    return served?.kind === 'file' && to.includes('#') ? { ...served, losesFragment: true } : served;
  }

  #fillPattern(segments: readonly string[]): string | undefined {
    for (const { from, to } of this.#patterns) {
      const values = matchSegments(from, segments);
      if (values) return fillIn(to, values);
    }
    return undefined;
  }

  #keyOf(url: string): string {
    const key = url
      .normalize()
      .replace(/\/{2,}/g, '/')
      .replace(/^\//, '');
    return this.ignoresCase ? key.toLowerCase() : key;
  }

  #segmentsOf(url: string): string[] {
    return this.#keyOf(url)
      .replace(/(^|\/)index\.html$|\.html$/, '')
      .split('/')
      .filter(Boolean);
  }
}
