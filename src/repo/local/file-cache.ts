import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import type { Cache } from '../cache.js';
import { once } from '../collections.js';

export interface FileCache extends Cache {
  /** Writes what is new. */
  save(): void;
}

const HEADER = 'docsteward-cache 1\n';
/** Every run reads the whole file, so it keeps little beyond what the last run used. */
const MAX_UNUSED_BYTES = 8 * 1024 * 1024;

export function cacheFileFor(repositoryRoot: string, environment: NodeJS.ProcessEnv = process.env): string {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA } = environment;
  const folder = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : (LOCALAPPDATA ?? join(homedir(), '.cache'));
  return join(folder, 'docsteward', createHash('sha256').update(repositoryRoot).digest('hex').slice(0, 24));
}

/** One file of entries, each a line with its size and key, then its value. The most recently used come first. */
export function openFileCache(file: string): FileCache {
  const stored = once(() => readEntries(file));
  const used = new Map<string, Buffer>();
  let hasNewEntries = false;
  return {
    getMany: async (keys) =>
      keys.map((key) => {
        const value = used.get(key) ?? stored().get(key);
        if (value) used.set(key, value);
        return value?.toString();
      }),
    async setMany(entries) {
      for (const [key, value] of entries) if (!key.includes('\n')) used.set(key, Buffer.from(value));
      hasNewEntries = true;
    },
    save() {
      if (!hasNewEntries) return;
      let room = MAX_UNUSED_BYTES;
      const unused = [...stored()].filter(([key, value]) => {
        if (!used.has(key)) room -= key.length + value.length;
        return !used.has(key) && room >= 0;
      });
      writeEntries(file, [...used, ...unused]);
      hasNewEntries = false;
    },
  };
}

function readEntries(file: string): Map<string, Buffer> {
  const entries = new Map<string, Buffer>();
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch {
    return entries;
  }
  if (bytes.toString('utf8', 0, HEADER.length) !== HEADER) return entries;
  for (let at = HEADER.length; at < bytes.length; ) {
    const start = bytes.indexOf('\n', at) + 1;
    const [, size, key] = /^(\d+) (.*)\n$/s.exec(bytes.toString('utf8', at, start)) ?? [];
    at = start + Number(size);
    if (key === undefined || at > bytes.length) break;
    entries.set(key, bytes.subarray(start, at));
  }
  return entries;
}

function writeEntries(file: string, entries: readonly (readonly [string, Buffer])[]): void {
  const parts = entries.flatMap(([key, value]) => [Buffer.from(`${value.length} ${key}\n`), value]);
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, Buffer.concat([Buffer.from(HEADER), ...parts]));
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // A full disk or a read-only home only makes the next run slower.
  }
}
