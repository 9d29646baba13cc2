export const STANDINGS = ['living', 'record', 'generated', 'template', 'foreign'] as const;

/** Only a living doc is meant to be true today. */
export type Standing = (typeof STANDINGS)[number];

export interface Verdict {
  readonly standing: Standing;
  /** The evidence, as a sentence for the user. */
  readonly reason: string;
  /** For a generated doc: the file that writes it, where that is known. */
  readonly source?: string;
  /** For a template: the folder that is copied. */
  readonly home?: string;
  /** Set on a living doc when some evidence speaks against that. Its fixes then need approval. */
  readonly isDoubtful?: true;
}

export function living(reason: string): Verdict {
  return { standing: 'living', reason };
}

export function record(reason: string): Verdict {
  return { standing: 'record', reason };
}

export function generated(reason: string, source?: string): Verdict {
  return { standing: 'generated', reason, source };
}

/** A repository's own text in a reason, which it must not be able to break out of. */
export function quoted(text: string): string {
  return `\`${text.replace(/\s+/g, ' ').replaceAll('`', "'").slice(0, 200)}\``;
}
