import type { Link, Widget } from '../../facts/types.js';
import { appendTo, getOrCreate } from '../../util/collections.js';
import type { Library, Page, Resolution } from '../site.js';
import { pageAt } from './folders.js';
import type { AnchorRules } from './rules.js';

interface Parts {
  readonly docs: Page[];
  readonly templates: string[];
  readonly unknown: Widget[];
}

const MAX_INCLUDE_DEPTH = 10;
const MAX_TEMPLATES = 300;

/** What a site's pages pull in: other docs, templates, and widgets whose source is not in the repository. */
export class Embeds {
  readonly #direct = new Map<Page, Parts>();
  readonly #nested = new Map<Page, readonly Page[]>();
  readonly #hosts = new Map<string, Page[]>();
  readonly #texts = new Map<string, string>();

  constructor(
    private readonly library: Library,
    private readonly rules: AnchorRules,
    private readonly follow: (page: Page, link: Link) => Resolution,
  ) {}

  /** Reads the templates that these pages use, and notes which of them include what. */
  async load(pages: readonly Page[]): Promise<void> {
    for (const page of pages) for (const doc of this.docsIn(page)) appendTo(this.#hosts, doc.path, page);
    const paths = [...new Set([...this.#direct.values()].flatMap(({ templates }) => templates))].slice(
      0,
      MAX_TEMPLATES,
    );
    await Promise.all(paths.map(async (path) => this.#texts.set(path, (await this.library.snapshot.text(path)) ?? '')));
  }

  /** At any depth, each once. */
  docsIn(page: Page): readonly Page[] {
    return getOrCreate(this.#nested, page, () => {
      const found = new Set([page]);
      let level = [page];
      for (let depth = 0; depth < MAX_INCLUDE_DEPTH && level.length > 0; depth++) {
        level = [...new Set(level.flatMap((one) => this.#partsOf(one).docs))].filter((doc) => !found.has(doc));
        for (const doc of level) found.add(doc);
      }
      return [...found].slice(1);
    });
  }

  /** Their texts. */
  templatesIn(page: Page): string[] {
    return this.#allPartsOf(page).flatMap(({ templates }) => templates.map((path) => this.#texts.get(path) ?? ''));
  }

  unknownIn(page: Page): Widget[] {
    return this.#allPartsOf(page).flatMap(({ unknown }) => unknown);
  }

  hostsOf(path: string): readonly Page[] {
    return this.#hosts.get(path) ?? [];
  }

  #allPartsOf(page: Page): Parts[] {
    return [page, ...this.docsIn(page)].map((one) => this.#partsOf(one));
  }

  #partsOf(page: Page): Parts {
    return getOrCreate(this.#direct, page, () => {
      const parts: Parts = { docs: [], templates: [], unknown: [] };
      const add = (path: string | undefined, widget: Widget): void => {
        const doc = path === undefined ? undefined : pageAt(this.library, path);
        if (doc) parts.docs.push(doc);
        else if (path !== undefined) parts.templates.push(path);
        else parts.unknown.push(widget);
      };
      for (const link of page.facts.links) {
        const resolution = link.form === 'include' ? this.follow(page, link) : undefined;
        if (!resolution || resolution.status === 'refuted') continue;
        add(resolution.status === 'resolved' ? resolution.path : undefined, { name: link.url });
      }
      for (const widget of page.facts.widgets ?? []) {
        const source = this.rules.sourceOf?.(page, widget);
        if (source !== null) add(source, widget);
      }
      return parts;
    });
  }
}
