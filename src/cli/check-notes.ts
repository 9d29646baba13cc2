import type { Outcome } from '../engine/check.js';
import { counted, quote } from '../engine/finding.js';
import { totalOf } from '../engine/tally.js';
import { isWithin } from '../util/paths.js';

/** Why a check may have said less than its user expects. `paths` are those that it was limited to. */
export async function checkNotes(outcome: Outcome, paths: readonly string[], accepted: number): Promise<string[]> {
  const { project, tally } = outcome;
  const lacksHistory = totalOf(tally).unverifiable > 0 && (await project.history.isShallow());
  return [
    accepted > 0 && `The baseline accepts ${counted(accepted, 'older finding')}.`,
    lacksHistory && 'This clone is shallow. With `git fetch --unshallow`, more can be verified.',
    outcome.docs.length + outcome.skipped.length === 0 && whyNoDocs(outcome, paths),
  ].filter((note) => note !== false);
}

function whyNoDocs({ project: { docs, tree, roles } }: Outcome, paths: readonly string[]): string {
  const [path = '', ...others] = paths;
  const place = others.length > 0 ? 'these paths' : path === '' ? 'this folder' : quote(path);
  const files = tree.entries.filter((entry) => paths.some((one) => isWithin(entry.path, one)));
  if (files.length > 0 && files.every((entry) => roles.isIgnored(entry.path))) {
    return `All of ${place} is ignored. A pattern with \`!\` under \`ignore\` takes a path back in.`;
  }
  const elsewhere = ` The repository has ${counted(docs.length, 'doc')} elsewhere: run \`docsteward check\` at its root.`;
  return `No docs were found in ${place}.${docs.length > 0 ? elsewhere : ''}`;
}
