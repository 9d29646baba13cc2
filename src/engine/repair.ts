import type { Position } from '../facts/types.js';

/** Replaces `oldText`, which must stand at the position, with `newText`. Both have `\n` line ends, whatever the file has. */
export interface TextEdit extends Position {
  readonly path: string;
  readonly oldText: string;
  readonly newText: string;
}

export interface Repair {
  /** What it does, such as "Point the link at `docs/install.md`". */
  readonly summary: string;
  /** Why it is right: the commit or the exact rule. */
  readonly proof: string;
  readonly edits: readonly TextEdit[];
  readonly creates?: readonly { readonly path: string; readonly text: string }[];
  /** Files to move, after the edits. */
  readonly moves?: readonly { readonly from: string; readonly to: string }[];
  /** Set when a person must agree first. */
  readonly needsApproval?: true;
}
