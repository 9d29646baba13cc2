import { quote } from '../../engine/finding.js';
import { nameOf } from '../../util/paths.js';
import type { LinkUse } from './link-use.js';

/** What is wrong with a link, before history is asked why. */
export function describe({ path: holder, link, refutation }: LinkUse): string {
  const { missing, path, fragment = '', route, reason, isNamed } = refutation;
  if (refutation.mark) return `${quote(path)} lacks ${quote(refutation.mark)}, by which this include picks its part.`;
  if (missing === 'anchor' && !reason) {
    return `${path === holder ? 'This doc' : quote(path)} has no heading or anchor ${quote(`#${fragment}`)}.`;
  }
  if (reason) return `${quote(link.written)} leads nowhere. ${reason}`;
  if (isNamed) return `No file is named ${quote(nameOf(path))}.`;
  return route === undefined ? `${quote(path)} does not exist.` : `The site serves nothing at ${quote(route)}.`;
}
