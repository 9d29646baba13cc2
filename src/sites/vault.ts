import { findField } from '../facts/front-matter/fields.js';
import type { Link } from '../facts/types.js';
import { getOrCreate, groupBy, once } from '../util/collections.js';
import { folderOf, isWithin, joinPath, nameOf, relativePath } from '../util/paths.js';
import { lettersOf } from './anchors.js';
import { doubt, findFile } from './files.js';
import { GithubPublication } from './github.js';
import type { Anchor, Library, Page, Publication, Refutation, Resolution, Site } from './site.js';
import { type LocalUrl, splitUrl } from './url.js';
import { below, isAsset, isShownIn } from './website/folders.js';

/** Where apps for linked notes differ. */
export interface VaultRules {
  /** Whether a wikilink finds a note by an alias in its front matter, and a folder by its index. */
  readonly findsAliases: boolean;
  /** What becomes of a wikilink to a note that does not exist. */
  judgeMissing(refutation: Refutation): Resolution;
}

/** A folder of notes that link to each other by name. Its Markdown links may also be meant for github.com. */
export function vaultSite(renderer: Site['renderer'], root: string, rules: VaultRules): Site {
  return {
    renderer,
    root,
    owns: (path) => isShownIn(path, root),
    syntax: () => ['block-ids', 'wikilinks'],
    publish: (library) => openVault(library, root, rules),
  };
}

export function openVault(library: Library, root: string, rules: VaultRules): Publication {
  return new Vault(library, root, rules);
}

class Vault implements Publication {
  readonly #github: GithubPublication;
  readonly #places = new Map<Page, (part: string) => boolean>();

  constructor(
    private readonly library: Library,
    private readonly root: string,
    private readonly rules: VaultRules,
  ) {
    this.#github = new GithubPublication(library);
  }

  resolve(page: Page, link: Link): Resolution {
    if (link.form === 'wiki') {
      const [path = '', ...headings] = link.url.split('#');
      // Templates fill these in when a note is made from them.
      if (/\{\{|<%|\$\{?[A-Z_]{4}/.test(link.url)) return doubt('it is a placeholder');
      const found = this.#find(page, { path: path.trim(), fragment: headings.join('#') });
      return found.status === 'refuted' && found.missing === 'path' ? this.rules.judgeMissing(found) : found;
    }
    const onGithub = this.#github.resolve(page, link);
    const url = onGithub.status === 'refuted' ? splitUrl(link.url) : undefined;
    const found = url && this.#find(page, url);
    return found && (found.status !== 'refuted' || found.missing === 'anchor') ? found : onGithub;
  }

  /** A wikilink names a heading by its text, and a Markdown link by its slug. */
  anchors(page: Page): Anchor[] {
    return this.#github
      .anchors(page)
      .flatMap((anchor) => [anchor, ...(anchor.heading ? [{ ...anchor, id: anchor.heading.text }] : [])]);
  }

  spellings(page: Page, path: string, link: Link): string[] {
    const names = [nameOf(path), below(path, this.root), relativePath(folderOf(page.path), path)];
    const inVault = names.flatMap((name) => [name.replace(/\.md$/i, ''), name]);
    return link.form === 'wiki' ? inVault : [...this.#github.spellings(page, path, link), ...inVault];
  }

  readonly #byName = once(() =>
    groupBy(
      this.library.snapshot.tree.filesUnder(this.root).map(({ path }) => path),
      (path) => fold(nameOf(path)),
    ),
  );

  readonly #byAlias = once((): ReadonlyMap<string, string> => {
    const notes = [...this.library.pages.values()].filter(({ path }) => isWithin(path, this.root));
    return new Map(
      notes.flatMap(({ path, facts }) =>
        ['alias', 'aliases']
          .flatMap((key) => findField(facts, key)?.items ?? [])
          .flatMap(({ text }) => text.split(','))
          .map((alias) => [fold(alias.trim()), path]),
      ),
    );
  });

  #find(page: Page, { path: name, fragment }: LocalUrl): Resolution {
    const { snapshot, pages } = this.library;
    const path = name === '' ? page.path : this.#findNote(page, name);
    if (path === undefined) {
      const file = isAsset(name) || /\.(md|canvas|base)$/i.test(name) ? name : `${name}.md`;
      const beside = joinPath(name.includes('/') && !name.startsWith('.') ? this.root : folderOf(page.path), file);
      const missed = findFile(snapshot, beside);
      return missed.status === 'refuted' ? { ...missed, fragment, isNamed: true } : missed;
    }
    const note = path === page.path ? page : pages.get(path);
    if (!note || fragment === '' || fragment.split('#').every(getOrCreate(this.#places, note, () => placesIn(note))))
      return { status: 'resolved', path, fragment };
    return { status: 'refuted', missing: 'anchor', path, fragment };
  }

  /** Of the files whose path ends in the name: the one beside the note, else the one nearest the root. */
  #findNote(page: Page, name: string): string | undefined {
    const indexes = this.rules.findsAliases ? ['/index.md', '/README.md'] : [];
    for (const ending of ['.md', '', ...indexes]) {
      const file = name + ending;
      const exact = [folderOf(page.path), this.root].map((folder) => fold(joinPath(folder, file) ?? ''));
      const tail = `/${fold(file).replace(/^\.?\//, '')}`;
      const namesakes = this.#byName().get(fold(nameOf(file))) ?? [];
      const matching = namesakes.filter((path) => `/${fold(path)}`.endsWith(tail));
      const near = matching.filter((path) => isWithin(path, folderOf(page.path)));
      const found =
        exact.map((wanted) => namesakes.find((path) => fold(path) === wanted)).find(Boolean) ??
        (near.length > 0 ? near : matching).sort((left, right) => left.length - right.length)[0];
      if (found !== undefined) return found;
    }
    return this.rules.findsAliases ? this.#byAlias().get(fold(name)) : undefined;
  }
}

/** A heading is found whatever its case and punctuation. */
function placesIn({ facts }: Page): (part: string) => boolean {
  const ids = new Set(facts.anchors.map(fold));
  const headings = new Set(['', ...facts.headings.map(({ text }) => lettersOf(text))]);
  return (part) => ids.has(fold(part.trim())) || (!part.startsWith('^') && headings.has(lettersOf(part)));
}

function fold(text: string): string {
  return text.normalize().toLowerCase();
}
