import { getOrCreate } from '../../util/collections.js';

/** How many links of one kind a reading resolves. */
export interface Proof {
  readonly hits: number;
  readonly total: number;
}

export interface Peer {
  readonly target: string;
  /** The deepest folder that the link gets to. For an anchor, its page. */
  readonly section: string;
  readonly isHit: boolean;
}

const NEARLY_ALL = 0.9;
const MIN_PEERS = 3;
/** With this many targets, a reading that misses most of them is known to be the wrong one. */
const MANY_TARGETS = 10;

class Count {
  readonly found = new Set<string>();
  readonly missed = new Map<string, number>();
  hits = 0;
  misses = 0;

  add(target: string, isHit: boolean, times: number = 1): void {
    if (isHit) {
      this.found.add(target);
      this.hits += times;
    } else {
      this.missed.set(target, (this.missed.get(target) ?? 0) + times);
      this.misses += times;
    }
  }

  /** Links to the same target are no peers. One lost page may have many links, and one slip few, so both are counted. */
  proves(target: string): Proof | undefined {
    const own = this.missed.get(target) ?? 0;
    const byLinks = this.hits / (this.hits + this.misses - own);
    const byTargets = this.found.size / (this.found.size + this.missed.size - Math.sign(own));
    const isProved = this.hits >= MIN_PEERS && Math.max(byLinks, byTargets) >= NEARLY_ALL;
    return isProved ? { hits: this.hits, total: this.hits + this.misses + Number(own === 0) } : undefined;
  }

  /** A build writes this part of the site, or another repository does. */
  get isMadeElsewhere(): boolean {
    return this.missed.size >= MIN_PEERS && this.missed.size > this.found.size;
  }
}

/** What becomes of the links of one shape under one reading. */
export class Census {
  readonly #all = new Count();
  /** Without the sections that are made elsewhere, which say nothing of the others. */
  readonly #pool = new Count();
  readonly #sections = new Map<string, Count>();

  constructor(peers: readonly Peer[]) {
    for (const { target, section, isHit } of peers) {
      this.#all.add(target, isHit);
      getOrCreate(this.#sections, section, () => new Count()).add(target, isHit);
    }
    for (const { target, section, isHit } of peers) {
      if (!this.isMadeElsewhere(section)) this.#pool.add(target, isHit);
    }
  }

  /** Set when the reading resolves nearly all the peers of a link that it misses. */
  proves(target: string, section: string): Proof | undefined {
    const isFair = !this.isMadeElsewhere(section) && this.#all.hits >= this.#all.misses;
    return isFair ? this.#pool.proves(target) : undefined;
  }

  isMadeElsewhere(section: string): boolean {
    return this.#sections.get(section)?.isMadeElsewhere ?? false;
  }

  /** Whether nothing is found in a section, in a tree where some are made elsewhere. */
  mayBeMadeElsewhere(section: string): boolean {
    const isBare = this.#sections.get(section)?.hits === 0 && this.#pool.misses < this.#all.misses;
    return isBare || this.isMadeElsewhere(section);
  }

  /** As `proves`, by the links into that section alone. */
  provesWithin(target: string, section: string): Proof | undefined {
    return this.#sections.get(section)?.proves(target);
  }

  /** Whether there are many targets, and the reading resolves less than this share of them. */
  resolvesUnder(share: number): boolean {
    const targets = this.#all.found.size + this.#all.missed.size;
    return targets >= MANY_TARGETS && this.#all.found.size < targets * share;
  }
}

/** `how` is such as "as routes under `/docs`". */
export function evidenceOf({ hits, total }: Proof, how: string): string {
  return `${hits} of ${total} such links resolve ${how}.`;
}

/** A repository's text in a sentence. */
export function inTicks(text: string): string {
  return `\`${text.slice(0, 200).replace(/[`\s]/g, ' ')}\``;
}
