import { getOrCreate } from '../../util/collections.js';

/** Many links may miss one page, and what is worked out for it serves them all. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => getOrCreate(known, key, () => compute(key));
}
