import { distance } from 'fastest-levenshtein';
import { foldName } from '../../../facts/rst/names.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { getOrCreate } from '../../../util/collections.js';
import { relativePath, withoutExtension } from '../../../util/paths.js';
import type { Page } from '../../site.js';
import { labelsOf } from './anchors.js';
import type { SphinxConfig } from './config.js';

/** More would cost too many reads, for a search that is made on every run. */
const MAX_SEARCHED_FILES = 300;
const MAX_COMPARISONS = 1_000_000;
const LABEL_IN_TEXT = /\.\. _`?([^:`\n]{1,200})`?:|\(([^()\n]{1,200})\)=|:name: +([^\s"\\]{1,200})/g;

/** The labels of a site, and the file that sets each. A term of a glossary is the label `term-…`. */
export class Labels {
  readonly #paths = new Map<string, string>();
  readonly #slips = new Map<string, string | undefined>();
  #comparisons = 0;

  constructor(pages: Iterable<Page>, root: string, { labelsSections }: SphinxConfig) {
    for (const page of pages) {
      const { path, facts } = page;
      const titles = labelsSections ? facts.headings.map(({ text }) => text) : [];
      const name = withoutExtension(relativePath(root, path));
      const terms = facts.anchors.filter((id) => id.startsWith('term-'));
      for (const label of [...labelsOf(page), ...terms, ...titles, ...titles.map((title) => `${name}:${title}`)]) {
        this.#add(label, path);
      }
    }
  }

  #add(label: string, path: string): void {
    getOrCreate(this.#paths, keyOf(label), () => path);
  }

  pathOf(label: string): string | undefined {
    return this.#paths.get(keyOf(label));
  }

  /** Adds the labels in files that are no docs, such as docstrings and notebooks. False when some were not read. */
  async search(snapshot: Snapshot, paths: readonly string[]): Promise<boolean> {
    if (paths.length > MAX_SEARCHED_FILES) return false;
    const texts = await Promise.all(paths.map((path) => snapshot.text(path)));
    for (const [index, text = ''] of texts.entries()) {
      const path = paths[index] ?? '';
      for (const [, ...label] of text.matchAll(LABEL_IN_TEXT)) this.#add(label.join(''), path);
      if (/glossary(::|\})/.test(text)) for (const line of text.split('\n')) this.#add(`term-${line.trim()}`, path);
    }
    return !texts.includes(undefined);
  }

  /** The label that a name misses by a slip of the hand. */
  slippedFrom(name: string): string | undefined {
    const key = keyOf(name);
    return getOrCreate(this.#slips, key, () => {
      this.#comparisons += this.#paths.size;
      return this.#comparisons > MAX_COMPARISONS ? undefined : [...this.#paths.keys()].find((one) => isSlip(key, one));
    });
  }
}

/** Another number is another version or step, and no slip. */
export function isSlip(typed: string, meant: string): boolean {
  const allowed = typed.length < 6 ? 0 : typed.length < 9 ? 1 : 2;
  return (
    Math.abs(typed.length - meant.length) <= allowed &&
    distance(typed, meant) <= allowed &&
    typed.replace(/\D/g, '') === meant.replace(/\D/g, '')
  );
}

/** Sphinx may have curled the quotes of a title before it made a label of it. */
function keyOf(label: string): string {
  return foldName(label).replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
}
