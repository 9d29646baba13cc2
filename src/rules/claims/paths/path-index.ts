import { groupBy, once } from '../../../util/collections.js';
import { ancestorsOf, nameOf } from '../../../util/paths.js';

const MAX_NAMES_SIEVED = 50;

/** Some files and folders, which can be found by how their paths end. */
export class PathIndex {
  readonly #byName: ReadonlyMap<string, readonly string[]>;

  constructor(paths: Iterable<string>) {
    this.#byName = groupBy(paths, (path) => nameOf(path).normalize());
  }

  get isEmpty(): boolean {
    return this.#byName.size === 0;
  }

  /** The index's own spelling of a path. */
  find(path: string): string | undefined {
    const wanted = path.normalize();
    return this.#byName.get(nameOf(wanted))?.find((known) => known.normalize() === wanted);
  }

  /** Whether any path has the same last name. */
  hasNameOf(written: string): boolean {
    return this.#byName.has(nameOf(tailOf(written)));
  }

  /** A quick sieve: false only when none of the texts can hold a path's last name. */
  mayBeNamedIn(excerpts: readonly { readonly text: string }[]): boolean {
    return this.#sievedNames()?.some((name) => excerpts.some(({ text }) => text.includes(name))) ?? true;
  }

  /** A name outside ASCII may be written in another Unicode form. */
  readonly #sievedNames = once((): string[] | undefined => {
    const names = [...this.#byName.keys()];
    return names.length > MAX_NAMES_SIEVED || /[^ -~]/.test(names.join('')) ? undefined : names;
  });

  endingWith(written: string): string[] {
    const tail = tailOf(written);
    return (this.#byName.get(nameOf(tail)) ?? []).filter((path) => `/${path.normalize()}`.endsWith(`/${tail}`));
  }
}

/** Files, with the folders that they imply. */
export function withFolders(files: Iterable<string>): Set<string> {
  const paths = new Set<string>();
  for (const file of files) {
    for (const path of [file, ...ancestorsOf(file)]) {
      if (path === '' || paths.has(path)) break;
      paths.add(path);
    }
  }
  return paths;
}

/** A written path without `./`, the `@/` of an import alias, or a last slash. */
export function tailOf(written: string): string {
  return written.normalize().replace(/^[.@]\/|\/$/g, '');
}
