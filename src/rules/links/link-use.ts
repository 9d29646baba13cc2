import type { Link } from '../../facts/types.js';
import type { Refutation } from '../../sites/site.js';

/** A link that leads nowhere, in a doc or in a site's config. */
export interface LinkUse {
  readonly path: string;
  readonly link: Link;
  readonly refutation: Refutation;
}
