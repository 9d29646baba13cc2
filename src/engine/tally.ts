import type { RuleId } from '../config/rule-ids.js';

export interface Counts {
  checked: number;
  unverifiable: number;
}

/** How much each rule judged in each file. */
export type Tally = ReadonlyMap<RuleId, ReadonlyMap<string, Readonly<Counts>>>;

export function totalOf(tally: Tally): Counts {
  const total = { checked: 0, unverifiable: 0 };
  for (const byPath of tally.values()) {
    for (const { checked, unverifiable } of byPath.values()) {
      total.checked += checked;
      total.unverifiable += unverifiable;
    }
  }
  return total;
}
