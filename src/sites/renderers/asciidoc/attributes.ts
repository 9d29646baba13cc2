import { ATTRIBUTE_REFERENCE, expand } from '../../../facts/asciidoc/attributes.js';
import type { Attribute } from '../../../facts/types.js';
import { getOrCreate, groupBy } from '../../../util/collections.js';
import type { Page } from '../../site.js';

/** A path with several attributes, each of several values, is tried in this many ways. */
const MAX_READINGS = 16;

/** The values that attributes may have at a line of a page. */
export class Attributes {
  readonly #byPage = new Map<Page, ReadonlyMap<string, readonly Attribute[]>>();

  /** `outer` gives the values that come from outside a page: from its site, and the files that it is read with. */
  constructor(private readonly outer: (page: Page, name: string) => readonly string[]) {}

  setIn(page: Page, name: string): readonly Attribute[] {
    return (
      getOrCreate(this.#byPage, page, () => groupBy(page.facts.attributes ?? [], (one) => one.name)).get(name) ?? []
    );
  }

  /** The likeliest comes first. */
  valuesOf(page: Page, line: number, name: string): string[] {
    const above = this.setIn(page, name).filter((one) => one.line <= line);
    const certain = above.findLastIndex(({ isConditional }) => !isConditional);
    const own = above.slice(Math.max(certain, 0)).map(({ value }) => value);
    return [...new Set([...own, ...(certain < 0 ? this.outer(page, name) : [])])].slice(0, MAX_READINGS);
  }

  /** Each way to fill in a text. A name with no known value stays in its braces. */
  readings(page: Page, line: number, text: string): string[] {
    let readings = [text];
    const tried = new Set<string>();
    const namesIn = (one: string): string[] =>
      [...one.matchAll(ATTRIBUTE_REFERENCE)].map(([, name = '']) => name.toLowerCase());
    while (tried.size < MAX_READINGS) {
      const name = readings.flatMap(namesIn).find((one) => !tried.has(one));
      if (name === undefined) break;
      tried.add(name);
      const values = this.valuesOf(page, line, name);
      const filled = (values.length > 0 ? values : [undefined]).flatMap((value) =>
        readings.map((one) => expand(one, (asked) => (asked === name ? value : undefined))),
      );
      readings = [...new Set(filled)].slice(0, MAX_READINGS);
    }
    return readings;
  }
}
