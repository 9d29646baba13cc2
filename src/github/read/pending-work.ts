import { setImmediate } from 'node:timers/promises';
import type { Cache } from '../../util/cache.js';

/** The calls that a job is waiting for. Whoever waits may ask more once they end, so a query is held back until then. */
export class PendingWork {
  readonly #calls = new Set<Promise<unknown>>();

  track<Result>(call: Promise<Result>): Promise<Result> {
    const forget = (): void => void this.#calls.delete(call);
    this.#calls.add(call);
    call.then(forget, forget);
    return call;
  }

  watch(cache: Cache): Cache {
    return {
      getMany: (keys) => this.track(cache.getMany(keys)),
      setMany: (entries) => this.track(cache.setMany(entries)),
    };
  }

  async settled(): Promise<void> {
    do {
      await Promise.allSettled(this.#calls);
      await setImmediate();
    } while (this.#calls.size > 0);
  }
}
