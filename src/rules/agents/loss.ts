import type { Evidence } from '../../engine/finding.js';

/** Something of an agent's set-up that the repository had. */
export interface Loss {
  readonly what: string;
  /** Whether the change that is being checked took it away. */
  readonly inChange: boolean;
  readonly evidence: readonly Evidence[];
  /** The plugin or project folder that had it. */
  readonly home?: string;
  /** Its name now, when git shows a rename. */
  readonly newName?: string;
}
