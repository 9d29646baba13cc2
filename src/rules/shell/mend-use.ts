import { quote } from '../../engine/finding.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { ScriptUse } from '../../facts/shell/script-uses.js';
import { removalEvidence } from '../../history/evidence.js';
import { traceRemoval } from '../../history/trace.js';
import { isDefined } from '../../util/collections.js';
import { extensionOf, joinPath, relativePath } from '../../util/paths.js';
import { followRename, similarFile } from './follow-rename.js';
import { type Caller, placesOf } from './locate-use.js';

/** The plain end of a path, after its last variable. */
const TAIL = /(?<=^|[\w})%]\/)[\w./@+-]{1,300}$/;

/** The evidence, the likely name and the fix for a file that is run and is missing. */
export function mendUse(context: RuleContext, caller: Caller, use: ScriptUse): Pick<Problem, 'explain' | 'repair'> {
  const { project } = context;
  const { path } = caller;
  const places = placesOf(caller, use);
  const rename = (): ReturnType<typeof followRename> =>
    followRename(context, path, (from) => placesOf({ ...caller, path: from }, use));
  const tail = use.written.slice(0, 1000).match(TAIL)?.[0] ?? '';
  const respell = (missing: string, now: string): string | undefined => {
    if (tail === '' || !use.place?.text.endsWith(`/${tail}`) || /[^\w./@+-]/.test(now)) return undefined;
    const lead = { ...use, place: { ...use.place, text: use.place.text.slice(0, -tail.length) } };
    const start = placesOf(caller, lead).find((folder) => joinPath(folder, tail) === missing);
    if (start === undefined) return undefined;
    const relative = relativePath(start, now);
    const needsDot = tail.startsWith('./') || (tail === use.written && !relative.includes('/') && tail.includes('/'));
    return needsDot && !relative.startsWith('../') ? `./${relative}` : relative;
  };
  return {
    async explain() {
      const [trace, found] = await Promise.all([traceRemoval(context, places), rename()]);
      const similar = places.map((missing) => ({ missing, now: trace ? undefined : similarFile(project, missing) }));
      const { missing, now } = found ?? similar.find((one) => isDefined(one.now)) ?? {};
      const newTail = missing !== undefined && now !== undefined ? respell(missing, now) : undefined;
      return {
        evidence: trace || !found ? removalEvidence(trace) : [{ message: found.proof }],
        suggestion: newTail && use.written.slice(0, -tail.length) + newTail,
      };
    },
    async repair(): Promise<Repair | undefined> {
      const found = await rename();
      // Another language needs another interpreter.
      const isAlike = found && (use.how === 'direct' || kindOf(found.now) === kindOf(found.missing));
      const newText = isAlike ? respell(found.missing, found.now) : undefined;
      const line = (await project.snapshot.text(path))?.split('\n', use.line)[use.line - 1] ?? '';
      const at = line.indexOf(tail, use.column - 1 + use.written.length - tail.length);
      if (!found || newText === undefined || at < 0) return undefined;
      return {
        summary: `Change ${quote(tail)} to ${quote(newText)}`,
        proof: found.proof,
        edits: [{ path, line: use.line, column: at + 1, oldText: tail, newText }],
      };
    },
  };
}

function kindOf(path: string): string {
  return extensionOf(path)
    .replace(/^\.[cm]js$/, '.js')
    .replace(/^\.(ba)?sh$/, '');
}
