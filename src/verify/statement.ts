import type { Excerpt } from '../facts/claims/excerpt.js';

export const STATUSES = ['refuted', 'unknown', 'confirmed'] as const;
/** Those that are most often invented come first. */
export const KINDS = ['name', 'variable', 'path', 'command', 'link'] as const;

export interface Judgement {
  readonly status: (typeof STATUSES)[number];
  readonly reason: string;
  /** What bears it out, or speaks against it. A folder has no line. */
  readonly at?: { readonly path: string; readonly line?: number };
}

/** Something that a doc says the repository has. */
export interface Statement extends Excerpt, Judgement {
  readonly kind: (typeof KINDS)[number];
}

/** A statement before the doc as a whole is weighed. */
export interface Draft extends Statement {
  /** Set on an unknown one that the repository lacks. */
  readonly isMissing?: boolean;
  /** Set when the doc says where it should be. Only then can its absence refute it. */
  readonly isPlaced?: boolean;
}

export function unknown(reason: string, at?: Judgement['at']): Judgement {
  return { status: 'unknown', reason, ...(at && { at }) };
}

export function confirmed(reason: string, at: NonNullable<Judgement['at']>): Judgement {
  return { status: 'confirmed', reason, at };
}

/** The number of the first line that passes a test. */
export function lineWhere(text: string | undefined, test: (line: string) => boolean): number | undefined {
  return (text?.split('\n').findIndex(test) ?? -1) + 1 || undefined;
}
