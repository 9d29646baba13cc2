import type { Hash } from 'node:crypto';
import { createRequire } from 'node:module';
import { once } from './collections.js';

const loadCrypto = once((): typeof import('node:crypto') => createRequire(import.meta.url)('node:crypto'));

/** Loads Node's crypto on first use: a clean check of a small repository needs none, and starts sooner without. */
export function createHash(algorithm: 'sha1' | 'sha256'): Hash {
  return loadCrypto().createHash(algorithm);
}
