import DataLoader from 'dataloader';
import { readAsMarkdown } from '../facts/as-markdown.js';
import type { DocParser } from '../facts/doc-parser.js';
import { packFacts, unpackFacts } from '../facts/packing.js';
import type { DocFacts, Skipped, Syntax } from '../facts/types.js';
import { PARSER_VERSION } from '../facts/version.js';
import { MAX_BLOB_BYTES, type Repository } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { type Cache, NO_CACHE } from '../util/cache.js';
import { getOrCreate } from '../util/collections.js';
import { formatOf } from '../util/doc-formats.js';
import { parseJson } from '../util/json.js';
import { readableText } from '../util/text.js';

/** Turns a file's text into JSON data that depends on nothing else. */
export interface Extractor<Value> {
  /** Part of the cache key. */
  readonly name: string;
  /** Set when it looks for Markdown's marks. A doc in another format is then given as `asMarkdown` shows it. */
  readonly readsMarkdown?: true;
  extract(text: string): Value | Promise<Value>;
}

/** Facts that are still unpacked from an earlier run on the same repository. */
export interface DocMemory {
  get(key: string): DocFacts | undefined;
  set(key: string, facts: DocFacts, options: { readonly size: number }): void;
}

interface Request {
  readonly key: string;
  readonly entry: TreeEntry;
  readonly format: Format;
  compute(bytes: Uint8Array): Promise<unknown>;
}

/** How a value stands in the cache. */
interface Format {
  pack(value: unknown): string;
  unpack(text: string, key: string): unknown;
}

const AS_JSON: Format = { pack: JSON.stringify, unpack: parseJson };

const UNREADABLE: Skipped = { skipped: `it is unreadable, or larger than ${MAX_BLOB_BYTES / 1024 / 1024} MiB` };
/** Bounds how many files are in memory at once. */
const BATCH_SIZE = 2000;

export function isSkipped(value: unknown): value is Skipped {
  return typeof value === 'object' && value !== null && 'skipped' in value;
}

/** What files say, by blob SHA. Calls made in the same tick share one cache look-up and one read. */
export class FactStore {
  readonly #loader = new DataLoader<Request, unknown, string>((requests) => this.#loadAll(requests), {
    cacheKeyFn: ({ key }) => key,
  });

  constructor(
    private readonly repository: Repository,
    private readonly cache: Cache,
    private readonly parser: DocParser,
    private readonly memory?: DocMemory,
  ) {}

  readonly #asFacts: Format = {
    pack: packFacts,
    unpack: (text, key) => {
      const facts = unpackFacts(text);
      if (facts) this.memory?.set(key, facts, { size: text.length });
      return facts;
    },
  };

  doc(entry: TreeEntry, syntax: Syntax): Promise<DocFacts | Skipped> {
    const key = keyOf(`doc[${syntax}]`, entry);
    const facts = this.memory?.get(key);
    if (facts) return Promise.resolve(facts);
    return this.#load(key, entry, this.#asFacts, (bytes) => this.parser.parse(bytes, syntax));
  }

  /** `undefined` for a binary or unreadable file. */
  async extract<Value>(extractor: Extractor<Value>, entry: TreeEntry): Promise<Value | undefined> {
    const { name, readsMarkdown } = extractor;
    const key = keyOf(readsMarkdown ? `${name}[${formatOf(entry.path)}]` : name, entry);
    const boxed = await this.#load(key, entry, AS_JSON, async (bytes) => {
      const written = readableText(bytes);
      const text = written && readsMarkdown ? await readAsMarkdown(entry.path, written) : written;
      return { value: text === undefined ? undefined : await extractor.extract(text) };
    });
    return isSkipped(boxed) ? undefined : boxed.value;
  }

  #load<Value>(
    key: string,
    entry: TreeEntry,
    format: Format,
    compute: (bytes: Uint8Array) => Promise<Value>,
  ): Promise<Value | Skipped> {
    return this.#loader.load({ key, entry, format, compute }) as Promise<Value | Skipped>;
  }

  async #loadAll(requests: readonly Request[]): Promise<unknown[]> {
    const values: unknown[] = [];
    for (let start = 0; start < requests.length; start += BATCH_SIZE) {
      values.push(...(await this.#loadBatch(requests.slice(start, start + BATCH_SIZE))));
    }
    return values;
  }

  async #loadBatch(requests: readonly Request[]): Promise<unknown[]> {
    const stored = await this.cache.getMany(requests.map(({ key }) => key));
    const fresh: [string, string][] = [];
    const reads = new Map<TreeEntry, Promise<Uint8Array | undefined>>();
    const values = await Promise.all(
      requests.map(async ({ key, entry, format, compute }, index) => {
        const known = stored[index] === undefined ? undefined : format.unpack(stored[index], key);
        if (known !== undefined) return known;
        const bytes = await getOrCreate(reads, entry, () => this.repository.read(entry));
        const value = bytes ? await compute(bytes) : UNREADABLE;
        // A skip may have been bad luck, such as a parser that was starved of time.
        if (this.cache === NO_CACHE || isSkipped(value)) return value;
        const text = format.pack(value);
        fresh.push([key, text]);
        // In a job, facts come from another thread and share none of their strings, so they take twice the room.
        return this.memory ? format.unpack(text, key) : value;
      }),
    );
    if (fresh.length > 0) await this.cache.setMany(fresh);
    return values;
  }
}

function keyOf(kind: string, { sha }: TreeEntry): string {
  return `${PARSER_VERSION}:${kind}:${sha}`;
}
