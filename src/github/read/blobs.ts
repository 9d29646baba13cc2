import { isUtf8 } from 'node:buffer';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { MAX_BLOB_BYTES, type Repository } from '../../repo/repository.js';
import { blobSha, isFile, SUBMODULE_MODE, type TreeEntry } from '../../repo/tree.js';
import { unlessStatus } from '../errors.js';
import type { RepositoryApi } from './api.js';
import { literal } from './graphql.js';
import type { Stored } from './stored.js';

export type BlobReader = Required<Pick<Repository, 'read' | 'readAhead'>>;

type Fetch = (entry: TreeEntry) => Promise<Buffer | undefined>;

/** GraphQL cuts text off here. */
const MAX_TEXT_BYTES = 512_000;
const BLOBS_PER_QUERY = 250;
const BYTES_PER_QUERY = 8 * 1024 * 1024;
const USUAL_BYTES = 16 * 1024;
const REMEMBERED_BYTES = 48 * 1024 * 1024;
const MAX_FILES_AHEAD = 200;
const MAX_BYTES_AHEAD = 128 * 1024;
const MAX_STORED_BYTES = 32 * 1024;
/** What a doc says is cached as facts, so its bytes would be there twice. */
const DOC_NAME = /\.(md|mdx|mdc|markdown|rst|adoc|asciidoc)$/i;

export function createBlobReader(api: RepositoryApi, stored: Stored): BlobReader {
  const cheaply = remembering(async (entry) => {
    const text = await lookUp.load(entry);
    if (text !== undefined) return Buffer.from(text);
    return keep(entry, await fetchByGraphql(api, entry));
  });
  const byRest = remembering(async (entry) => keep(entry, await fetchByRest(api, entry.sha)));
  // Files that are never stored wait for the cache too, so that they share a query with those that it lacks.
  const lookUp = new DataLoader<TreeEntry, string | undefined>(
    (entries) =>
      Promise.all(entries.map((entry) => (isStored(entry) ? stored.get<string>(`blob:${entry.sha}`) : undefined))),
    { cache: false },
  );

  async function keep(entry: TreeEntry, bytes: Buffer | undefined): Promise<Buffer | undefined> {
    if (bytes && isStored({ ...entry, size: bytes.length }) && isUtf8(bytes)) {
      await stored.set(`blob:${entry.sha}`, bytes.toString());
    }
    return bytes;
  }

  return {
    async read(entry) {
      if (entry.bytes) return entry.bytes;
      if (entry.mode === SUBMODULE_MODE || (entry.size ?? 0) > MAX_BLOB_BYTES) return undefined;
      return (await cheaply(entry)) ?? byRest(entry);
    },
    async readAhead(entries) {
      const small = entries.filter((entry) => !entry.bytes && isFile(entry) && (entry.size ?? 0) <= MAX_BYTES_AHEAD);
      if (small.length <= MAX_FILES_AHEAD) await Promise.all(small.map(cheaply));
    },
  };
}

function remembering(fetchBytes: Fetch): Fetch {
  const recent = new LRUCache<string, ReturnType<Fetch>>({ maxSize: REMEMBERED_BYTES });
  return (entry) => {
    const bytes = recent.get(entry.sha) ?? fetchBytes(entry);
    recent.set(entry.sha, bytes, { size: (entry.size ?? USUAL_BYTES) + 256 });
    return bytes;
  };
}

function isStored({ path, size = 0 }: TreeEntry): boolean {
  return size <= MAX_STORED_BYTES && !DOC_NAME.test(path);
}

/** `undefined` when only REST can give the file. */
async function fetchByGraphql(api: RepositoryApi, { sha, size = USUAL_BYTES }: TreeEntry): Promise<Buffer | undefined> {
  if (size > MAX_TEXT_BYTES) return undefined;
  return api.ask<{ text?: string | null }, Buffer | undefined>({
    field: `object(oid: ${literal(sha)}) { ... on Blob { text } }`,
    share: Math.max(1 / BLOBS_PER_QUERY, size / BYTES_PER_QUERY),
    fromGraphql: (node) => exactBytes(node?.text, sha),
    fromRest: async () => undefined,
  });
}

/** GraphQL gives text, not bytes. The hash shows whether it was cut off or transcoded, or lost a byte order mark. */
function exactBytes(text: string | null | undefined, sha: string): Buffer | undefined {
  if (typeof text !== 'string') return undefined;
  for (const start of ['', '\uFEFF']) {
    const bytes = Buffer.from(start + text);
    if (blobSha(bytes) === sha) return bytes;
  }
  return undefined;
}

async function fetchByRest(api: RepositoryApi, sha: string): Promise<Buffer | undefined> {
  const blob = await unlessStatus([404, 422], api.get<{ content: string }>('/git/blobs/{file_sha}', { file_sha: sha }));
  const bytes = blob && Buffer.from(blob.content, 'base64');
  return bytes && bytes.length <= MAX_BLOB_BYTES ? bytes : undefined;
}
