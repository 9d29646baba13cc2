import type { Scope } from './job.js';
import type { Queue, QueueOptions } from './queue.js';

export type CacheEntry = readonly [key: string, value: string];

/** Text by key, kept apart for each repository of each installation. Past its cap, the least recently used goes. */
export interface CacheStore {
  getMany(scope: Required<Scope>, keys: readonly string[]): Promise<(string | undefined)[]>;
  setMany(scope: Required<Scope>, entries: readonly CacheEntry[]): Promise<void>;
  remove(scope: Scope): Promise<void>;
  bytes(): Promise<number>;
}

/** All that the service keeps. */
export interface Store {
  readonly queue: Queue;
  readonly cache: CacheStore;
  /** Rejects when the store cannot be written to. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export interface StoreOptions extends QueueOptions {
  readonly cacheBytes: number;
  /** Hears of trouble that no call is waiting to be told about. */
  readonly warn: (message: string, error?: unknown) => void;
}

/** What is stored was written by a later release. */
export class NewerStoreError extends Error {
  constructor(place: string, found: number, known: number) {
    super(`${place} has format ${found}, and this release knows formats up to ${known}. Run a later release.`);
  }
}
