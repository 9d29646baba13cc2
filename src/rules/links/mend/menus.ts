import type { Repair } from '../../../engine/repair.js';
import { type Scope, traceRemoval } from '../../../history/trace.js';
import { extensionOf, withoutExtension } from '../../../util/paths.js';
import type { LinkUse } from '../link-use.js';
import { toRepair } from './to-repair.js';

/** What needs no quotes or escapes in any format that a menu is written in. */
const PLAIN_ENTRY = /^[\p{L}\p{N}_][\p{L}\p{N}_./-]*$/u;

/** Follows a rename in a site's menu, where the entry names its page by a path from the folder of the site's docs. */
export async function mendMenuEntry(scope: Scope, { path, link, refutation }: LinkUse): Promise<Repair | undefined> {
  if (refutation.missing !== 'path' || scope.project.tree.has(refutation.path)) return undefined;
  const trace = await traceRemoval(scope, [refutation.path, ...(refutation.alternatives ?? [])]);
  if (!trace?.was || !trace.target) return undefined;
  const [, start = '', entry = ''] = /^(\.?\/)?(.*)$/s.exec(link.written) ?? [];
  const asWritten = (file: string): string =>
    extensionOf(entry) === extensionOf(trace.was ?? '') ? file : withoutExtension(file);
  const [before, after] = [asWritten(trace.was), asWritten(trace.target.path)];
  const root = before.slice(0, before.length - entry.length);
  const isBelowRoot = `/${before}`.endsWith(`/${entry}`) && after.startsWith(root);
  const moved = after.slice(root.length);
  return isBelowRoot && PLAIN_ENTRY.test(moved) ? toRepair(path, link, start + moved, trace) : undefined;
}
