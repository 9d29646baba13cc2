export const STANDINGS = ['living', 'record', 'generated', 'template', 'foreign'] as const;

/** Only a living doc is meant to be true today. */
export type Standing = (typeof STANDINGS)[number];

export interface Verdict {
  readonly standing: Standing;
  /** The evidence, as a sentence for the user. */
  readonly reason: string;
  /** For a generated doc: the file that writes it, where that is known. */
  readonly source?: string;
  /** Set on a living doc when some evidence speaks against that. Its fixes then need approval. */
  readonly isDoubtful?: true;
}
