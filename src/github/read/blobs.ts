import { isUtf8 } from 'node:buffer';
import { LRUCache } from 'lru-cache';
import { MAX_BLOB_BYTES } from '../../repo/repository.js';
import { blobSha, SUBMODULE_MODE, type TreeEntry } from '../../repo/tree.js';
import { unlessStatus } from '../errors.js';
import { literal, type RepositoryApi } from './api.js';
import type { Stored } from './stored.js';

export type BlobReader = (entry: TreeEntry) => Promise<Uint8Array | undefined>;

interface BlobNode {
  readonly text?: string | null;
  readonly byteSize?: number;
}

/** GraphQL cuts text off here. */
const MAX_TEXT_BYTES = 512_000;
const BLOBS_PER_QUERY = 250;
const BYTES_PER_QUERY = 8 * 1024 * 1024;
const USUAL_BYTES = 16 * 1024;
const REMEMBERED_BYTES = 48 * 1024 * 1024;
const MAX_STORED_BYTES = 32 * 1024;
/** What a doc says is cached as facts, so its bytes would be there twice. */
const DOC_NAME = /\.(md|mdx|mdc|markdown)$/i;

export function createBlobReader(api: RepositoryApi, stored: Stored): BlobReader {
  const recent = new LRUCache<string, Promise<Uint8Array | undefined>>({ maxSize: REMEMBERED_BYTES });
  return async (entry) => {
    if (entry.bytes) return entry.bytes;
    const size = entry.size ?? USUAL_BYTES;
    if (entry.mode === SUBMODULE_MODE || size > MAX_BLOB_BYTES) return undefined;
    const bytes = recent.get(entry.sha) ?? readBlob(api, stored, entry);
    recent.set(entry.sha, bytes, { size: size + 256 });
    return bytes;
  };
}

async function readBlob(api: RepositoryApi, stored: Stored, entry: TreeEntry): Promise<Uint8Array | undefined> {
  if (DOC_NAME.test(entry.path) || (entry.size ?? 0) > MAX_STORED_BYTES) return fetchBlob(api, entry);
  const key = `blob:${entry.sha}`;
  const text = await stored.get<string>(key);
  if (text !== undefined) return Buffer.from(text);
  const bytes = await fetchBlob(api, entry);
  if (bytes && bytes.length <= MAX_STORED_BYTES && isUtf8(bytes)) await stored.set(key, bytes.toString());
  return bytes;
}

function fetchBlob(api: RepositoryApi, { sha, size = USUAL_BYTES }: TreeEntry): Promise<Buffer | undefined> {
  const fromRest = (): Promise<Buffer | undefined> => fetchByRest(api, sha);
  if (size > MAX_TEXT_BYTES) return fromRest();
  return api.ask<BlobNode, Buffer | undefined>({
    field: `object(oid: ${literal(sha)}) { ... on Blob { text byteSize } }`,
    share: Math.max(1 / BLOBS_PER_QUERY, size / BYTES_PER_QUERY),
    fromGraphql: (node) =>
      (node?.byteSize ?? 0) > MAX_BLOB_BYTES ? undefined : (exactBytes(node?.text, sha) ?? fromRest()),
    fromRest,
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
