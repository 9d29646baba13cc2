import type { Link } from '../../facts/types.js';
import { once } from '../../util/collections.js';
import { doubt } from '../files.js';
import type { Library, Page, Publication, Resolution } from '../site.js';
import { openVault } from '../vault.js';
import { Census, evidenceOf } from './census.js';

/** What is between double brackets is mostly no link: a placeholder, a table of TOML, a test in a shell. */
const TEXT: Resolution = { status: 'external' };

/** Wikilinks in a tree that no config calls a vault. They are links where most of them name a note. */
export class Wikilinks {
  readonly #vault: Publication;

  /** `isWiki` is set where they are known to be links. */
  constructor(
    library: Library,
    root: string,
    private readonly pages: readonly Page[],
    private readonly isWiki: boolean,
  ) {
    this.#vault = openVault(library, root, { findsAliases: true, judgeMissing: (refutation) => refutation });
  }

  readonly areLinks: () => boolean = once(() => {
    const peers = this.#peers();
    const hits = peers.filter(({ isHit }) => isHit);
    return this.isWiki || (new Set(hits.map(({ target }) => target)).size > 1 && hits.length * 2 >= peers.length);
  });

  resolve(page: Page, link: Link): Resolution {
    if (!this.areLinks()) return TEXT;
    const found = this.#find(page, link);
    if (found.status === 'resolved') return { ...found, isInferred: true };
    if (found.status !== 'refuted') return found;
    if (found.missing === 'anchor')
      return link.url.includes('#^') ? doubt('the ids of blocks are not read here') : found;
    const proof = this.#census().proves(nameIn(link), '');
    if (proof) return { ...found, evidence: evidenceOf(proof, 'by the name of a note') };
    return this.isWiki ? found : doubt('it may be a placeholder for a note', { ...found, isUnproved: true });
  }

  spellings(page: Page, path: string, link: Link): readonly string[] {
    return this.#vault.spellings(page, path, link);
  }

  /** Wikis write a space for a hyphen, and some put the page after the bar. */
  #find(page: Page, link: Link): Resolution {
    const found = this.#vault.resolve(page, link);
    if (found.status !== 'refuted' || found.missing === 'anchor') return found;
    if (/^https?:/.test(link.tag ?? link.url) || /^(_TOC_|toc)$/i.test(link.url)) return TEXT;
    const names = [link.url, link.tag ?? link.url].flatMap((name) => [name, name.replaceAll(' ', '-')]);
    const others = names.map((url) => this.#vault.resolve(page, { ...link, url }));
    return others.find(({ status }) => status === 'resolved') ?? found;
  }

  readonly #peers = once(() =>
    this.pages.flatMap((page) =>
      page.facts.links.flatMap((link) => {
        const found = link.form === 'wiki' && nameIn(link) !== '' ? this.#find(page, link) : TEXT;
        if (found.status !== 'resolved' && found.status !== 'refuted') return [];
        return [
          { target: nameIn(link), section: '', isHit: found.status === 'resolved' || found.missing === 'anchor' },
        ];
      }),
    ),
  );

  readonly #census = once(() => new Census(this.#peers()));
}

function nameIn({ url }: Link): string {
  return url.replace(/#.*/s, '').toLowerCase();
}
