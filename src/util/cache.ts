/** Text that can always be worked out again. A cache may forget anything, and never throws. */
export interface Cache {
  /** One answer per key, in order. */
  getMany(keys: readonly string[]): Promise<(string | undefined)[]>;
  setMany(entries: readonly (readonly [key: string, value: string])[]): Promise<void>;
}

export const NO_CACHE: Cache = {
  getMany: async (keys) => keys.map(() => undefined),
  setMany: async () => {},
};

/** A cache for one run, so that work shared by a base and a head is done once. */
export function createMemoryCache(): Cache {
  const values = new Map<string, string>();
  return {
    getMany: async (keys) => keys.map((key) => values.get(key)),
    setMany: async (entries) => {
      for (const [key, value] of entries) values.set(key, value);
    },
  };
}
