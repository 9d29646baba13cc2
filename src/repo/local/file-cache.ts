import { isAscii } from 'node:buffer';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Cache } from '../../util/cache.js';
import { once } from '../../util/collections.js';

export interface FileCache extends Cache {
  /** Reads the file now, and not at the first question. */
  load(): void;
  /** Writes what is new. */
  save(): void;
  /** A second file, for what history says. It is large, and a small check never reads it. */
  past(): Cache;
}

/** A value, as UTF-8 and as text. */
interface Entry {
  readonly bytes: Buffer;
  readonly text: string | undefined;
}

/** Every run reads the whole file, so it keeps little beyond what the last run used. */
const MAX_UNUSED_BYTES = 8 * 1024 * 1024;

/** Entries are keyed by content, so two repositories that came to share a file would only slow each other. */
export function cacheFileFor(repositoryRoot: string, environment: NodeJS.ProcessEnv = process.env): string {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA } = environment;
  const folder = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : (LOCALAPPDATA ?? join(homedir(), '.cache'));
  const hash = Buffer.from(repositoryRoot).reduce((sum, byte) => (sum * 257 + byte) % 17_592_186_044_399, 0);
  return join(folder, 'docsteward', `${basename(repositoryRoot).slice(0, 40)}-${hash.toString(36)}`);
}

/**
 * One file of entries, each a line with its size and key, then its value. The most recently used come first.
 * A file of another `version` counts as empty.
 */
export function openFileCache(file: string, version: string = ''): FileCache {
  const header = `docsteward-cache 1 ${version}\n`;
  const stored = once(() => readEntries(file, header));
  const used = new Map<string, Entry>();
  let hasNewEntries = false;
  let past: FileCache | undefined;
  return {
    past() {
      past ??= openFileCache(`${file}.history`, version);
      return past;
    },
    load: stored,
    getMany: async (keys) =>
      keys.map((key) => {
        const entry = used.get(key) ?? stored().get(key);
        if (entry) used.set(key, entry);
        return entry?.text ?? entry?.bytes.toString();
      }),
    async setMany(entries) {
      for (const [key, value] of entries) {
        if (!key.includes('\n')) used.set(key, { bytes: Buffer.from(value), text: undefined });
      }
      hasNewEntries = true;
    },
    save() {
      past?.save();
      if (!hasNewEntries) return;
      let room = MAX_UNUSED_BYTES;
      const unused = [...stored()].filter(([key, { bytes }]) => {
        if (!used.has(key)) room -= key.length + bytes.length;
        return !used.has(key) && room >= 0;
      });
      writeEntries(file, header, [...used, ...unused]);
      hasNewEntries = false;
    },
  };
}

function readEntries(file: string, header: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let all: Buffer;
  let latin1: string;
  try {
    all = readFileSync(file);
    // A slice of this one string costs nothing, and is right for every value in ASCII.
    latin1 = all.toString('latin1');
  } catch {
    return entries;
  }
  if (!latin1.startsWith(header)) return entries;
  for (let at = header.length; at < all.length; ) {
    const start = latin1.indexOf('\n', at) + 1;
    const [, size, key] = /^(\d+) (.*)\n$/s.exec(all.toString('utf8', at, start)) ?? [];
    at = start + Number(size);
    if (key === undefined || at > all.length) break;
    const bytes = all.subarray(start, at);
    entries.set(key, { bytes, text: isAscii(bytes) ? latin1.slice(start, at) : undefined });
  }
  return entries;
}

function writeEntries(file: string, header: string, entries: readonly (readonly [string, Entry])[]): void {
  const parts = entries.flatMap(([key, { bytes }]) => [Buffer.from(`${bytes.length} ${key}\n`), bytes]);
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, Buffer.concat([Buffer.from(header), ...parts]));
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // A full disk or a read-only home only makes the next run slower.
  }
}
