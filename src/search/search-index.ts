import MiniSearch, { type Options } from 'minisearch';
import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { groupBy } from '../util/collections.js';
import { isWithin } from '../util/paths.js';
import { type Cover, coverOf, type Passage, passagesOf } from './passages.js';
import { createStemmer, subjectOf, wordsOf } from './terms.js';

export interface Hit {
  readonly path: string;
  readonly passage: Passage;
  readonly score: number;
}

interface Indexed {
  /** Differs when the doc must be indexed again. */
  readonly version: string;
  readonly cover: Cover & { readonly id: string; readonly text: string };
  readonly passages: readonly (Passage & { readonly id: string })[];
}

/** A word in the text counts twice, for its section and for its doc. */
const COVER_WEIGHTS = { title: 3, about: 3, name: 1, text: 1 };
const PASSAGE_WEIGHTS = { heading: 2, parents: 0.5, body: 1 };
/** Each further section of one doc counts this much of the last, so that one long doc cannot fill the page. */
const REPEAT_WEIGHT = 0.6;
const MAX_EXCERPT_LENGTH = 300;

/** The sections of a project's living docs. It can be kept, and then reads only the docs that have changed. */
export class SearchIndex {
  readonly #docs = new Map<string, Indexed>();
  readonly #places = new Map<string, Omit<Hit, 'score'>>();
  readonly #termsOf = createStemmer();
  readonly #covers: MiniSearch<Indexed['cover']>;
  readonly #passages: MiniSearch<Indexed['passages'][number]>;

  /** An index for `onlyQuery` answers no other, and takes far less time to build. */
  constructor(onlyQuery?: string) {
    const wanted = onlyQuery === undefined ? undefined : new Set(this.#termsIn(onlyQuery));
    const options = (boost: Record<string, number>): Options => ({
      fields: Object.keys(boost),
      tokenize: wordsOf,
      processTerm: wanted ? (word) => this.#termsOf(word).filter((term) => wanted.has(term)) : this.#termsOf,
      searchOptions: { boost, tokenize: (terms) => terms.split(' '), processTerm: (term) => term },
    });
    this.#covers = new MiniSearch(options(COVER_WEIGHTS));
    this.#passages = new MiniSearch(options(PASSAGE_WEIGHTS));
  }

  async update(project: Project, folder: string = ''): Promise<void> {
    const docs = project.docs.filter((doc) => isSearched(doc) && isWithin(doc.path, folder));
    const versionOf = ({ path, entry }: Doc): string => entry.sha + JSON.stringify(project.manifest.get(path));
    const versions = new Map(docs.map((doc) => [doc.path, versionOf(doc)]));
    for (const [path, indexed] of this.#docs) if (versions.get(path) !== indexed.version) this.#remove(indexed);
    const fresh = docs.filter(({ path }) => !this.#docs.has(path));
    const texts = await Promise.all(fresh.map(({ path }) => project.snapshot.text(path)));
    for (const [index, doc] of fresh.entries()) {
      const passages = passagesOf(doc, texts[index] ?? '').map((one, place) => ({
        ...one,
        id: `${place}:${doc.path}`,
      }));
      const text = passages.map(({ heading, body }) => `${heading}\n${body}`).join('\n');
      this.#add({ version: versionOf(doc), cover: { ...coverOf(project, doc), text, id: doc.path }, passages });
    }
  }

  /** Best first. A section scores for its own words, and for those of its whole doc. */
  search(query: string): Hit[] {
    const terms = this.#termsIn(query).join(' ');
    const covers = new Map(this.#covers.search(terms).map((match) => [String(match.id), match.score]));
    const byDoc = groupBy(this.#passages.search(terms), ({ id }) => this.#places.get(id)?.path ?? '');
    const hits = [...new Set([...covers.keys(), ...byDoc.keys()])].flatMap((path) => {
      const whole = covers.get(path) ?? 0;
      const scored = byDoc.get(path)?.map((match) => ({ id: match.id, score: match.score + whole })) ?? [
        { id: `0:${path}`, score: whole },
      ];
      return scored
        .sort((left, right) => right.score - left.score)
        .flatMap(({ id, score }, rank) => {
          const place = this.#places.get(id);
          return place ? { ...place, score: score * REPEAT_WEIGHT ** rank } : [];
        });
    });
    return hits.sort((left, right) => right.score - left.score);
  }

  /** The start of the paragraph that holds most of the query. */
  excerpt({ body }: Passage, query: string): string {
    const terms = this.#termsIn(query);
    let best = { text: '', count: -1 };
    for (const text of body.split(/\n\s*\n|\n(?=\s*[-*|] )/).filter((one) => one.trim() !== '')) {
      const own = new Set(wordsOf(text).flatMap(this.#termsOf));
      const count = terms.filter((term) => own.has(term)).length;
      if (count > best.count) best = { text, count };
    }
    const line = best.text.replace(/\s+/g, ' ').trim();
    return line.length > MAX_EXCERPT_LENGTH ? `${line.slice(0, MAX_EXCERPT_LENGTH).toWellFormed()}…` : line;
  }

  #termsIn(query: string): string[] {
    return [...new Set(subjectOf(query).flatMap(this.#termsOf))];
  }

  #add(indexed: Indexed): void {
    const { cover, passages } = indexed;
    this.#docs.set(cover.id, indexed);
    this.#covers.add(cover);
    this.#passages.addAll(passages);
    for (const passage of passages) this.#places.set(passage.id, { path: cover.id, passage });
  }

  #remove({ cover, passages }: Indexed): void {
    this.#docs.delete(cover.id);
    this.#covers.remove(cover);
    this.#passages.removeAll(passages);
    for (const { id } of passages) this.#places.delete(id);
  }
}

/** A generated reference is as true today as its source. */
function isSearched({ standing }: Doc): boolean {
  return standing === 'living' || standing === 'generated';
}
