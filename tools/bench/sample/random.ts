const NOUNS = `account archive batch bucket cache channel client cursor digest event export filter gateway header
  invoice journal ledger limit lock member message order packet policy queue quota record region report route
  schedule schema session shard signal socket stream ticket token upload window worker`.split(/\s+/);
const VERBS = `accept build check close collect encode find group load merge open parse publish read refresh
  resolve send sort split store verify write`.split(/\s+/);

/** The same seed gives the same choices on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = (Math.abs(seed) % 2_147_483_646) + 1;
  }

  /** A whole number from 0 up to, but without, `limit`. */
  below(limit: number): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state % limit;
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Favours the first items, as work in a repository favours a few places. */
  pickBusy<Item>(items: readonly Item[]): Item {
    return items[this.below(this.below(items.length) + 1)] as Item;
  }

  noun(): string {
    return this.pick(NOUNS);
  }

  verb(): string {
    return this.pick(VERBS);
  }

  sentence(): string {
    const [actor, thing, other] = [this.noun(), this.noun(), this.noun()];
    return `The ${actor} can ${this.verb()} each ${thing} before the ${other} has to ${this.verb()} it.`;
  }
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
