import type { DocFacts, Skipped, Syntax } from './types.js';

/** Turns docs into facts, in this thread or elsewhere. */
export interface DocParser {
  /** Never rejects: a doc that cannot be read is skipped, with the reason. */
  parse(bytes: Uint8Array, syntax: Syntax): Promise<DocFacts | Skipped>;
}
