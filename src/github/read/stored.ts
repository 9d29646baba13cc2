import DataLoader from 'dataloader';
import type { Cache } from '../../util/cache.js';
import { isDefined } from '../../util/collections.js';

/** Raise it when the shape of any value changes. */
const PREFIX = 'github:1:';

/** GitHub's answers in a `Cache`, as JSON. Reads and writes of one tick go to the cache together. */
export class Stored {
  readonly #reads: DataLoader<string, string | undefined>;
  readonly #writes: DataLoader<readonly [string, string], undefined>;

  constructor(cache: Cache) {
    this.#reads = new DataLoader((keys) => cache.getMany(keys), { cache: false });
    this.#writes = new DataLoader((entries) => cache.setMany(entries).then(() => entries.map(() => undefined)), {
      cache: false,
    });
  }

  async get<Value>(key: string): Promise<Value | undefined> {
    const text = await this.#reads.load(PREFIX + key);
    try {
      return isDefined(text) ? JSON.parse(text) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: unknown): Promise<void> {
    return this.#writes.load([PREFIX + key, JSON.stringify(value)]);
  }

  /** For what never changes. `undefined` is not kept. */
  async forever<Value>(key: string, find: () => Promise<Value>): Promise<Value> {
    const known = await this.get<Value>(key);
    if (known !== undefined) return known;
    const value = await find();
    if (value !== undefined) await this.set(key, value);
    return value;
  }

  /** For what seldom changes. */
  async forAWhile<Value>(key: string, now: Date, lifetimeMs: number, find: () => Promise<Value>): Promise<Value> {
    const known = await this.get<{ at: number; value: Value }>(key);
    if (known && Math.abs(now.getTime() - known.at) < lifetimeMs) return known.value;
    const value = await find();
    await this.set(key, { at: now.getTime(), value });
    return value;
  }
}
