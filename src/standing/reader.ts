import type { TreeEntry } from '../repo/tree.js';

/** The part of the engine's fact store that standing needs. */
export interface Reader {
  extract<Value>(extraction: Extraction<Value>, entry: TreeEntry): Promise<Value | undefined>;
}

export interface Extraction<Value> {
  readonly name: string;
  readonly readsMarkdown?: true;
  extract(text: string): Value;
}
