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

type Spelling = Pick<ScriptUse, 'line' | 'column' | 'written'>;

/** The plain end of a path, after its last variable. */
const TAIL = /(?<=^|[\w})%]\/)[\w./@+-]{1,300}$/;

/** The evidence, the likely name and the fix for a file that is run and is missing. */
export function mendUse(context: RuleContext, caller: Caller, use: ScriptUse): Pick<Problem, 'explain' | 'repair'> {
  const { project } = context;
  const { path } = caller;
  const places = placesOf(caller, use);
  const rename = (): ReturnType<typeof followRename> =>
    followRename(context, path, (from) => placesOf({ ...caller, path: from }, use));
  const respell = (missing: string, now: string, { written }: Spelling = use): string | undefined => {
    const tail = tailOf(written);
    if (tail === '' || !use.place?.text.endsWith(`/${tail}`) || /[^\w./@+-]/.test(now)) return undefined;
    const lead = { ...use, place: { ...use.place, text: use.place.text.slice(0, -tail.length) } };
    const start = placesOf(caller, lead).find((folder) => joinPath(folder, tail) === missing);
    if (start === undefined) return undefined;
    const relative = relativePath(start, now);
    const needsDot = tail.startsWith('./') || (tail === written && !relative.includes('/') && tail.includes('/'));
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
        suggestion: newTail && use.written.slice(0, -tailOf(use.written).length) + newTail,
      };
    },
    async repair(): Promise<Repair | undefined> {
      const found = await rename();
      // Another language needs another interpreter.
      const isAlike = found && (use.how === 'direct' || kindOf(found.now) === kindOf(found.missing));
      const lines = (await project.snapshot.text(path))?.split('\n') ?? [];
      const spelling = assignmentOf(use, lines) ?? use;
      const { line, column, written } = spelling;
      const tail = tailOf(written);
      const newText = isAlike ? respell(found.missing, found.now, spelling) : undefined;
      const at = lines[line - 1]?.indexOf(tail, column - 1 + written.length - tail.length) ?? -1;
      if (!found || newText === undefined || at < 0) return undefined;
      return {
        summary: `Change ${quote(tail)} to ${quote(newText)}`,
        proof: found.proof,
        edits: [{ path, line, column: at + 1, oldText: tail, newText }],
      };
    },
  };
}

function tailOf(written: string): string {
  return written.slice(0, 1000).match(TAIL)?.[0] ?? '';
}

/** Where a path that is one variable, as in `source "$LIB"`, gets its only value. */
function assignmentOf({ written }: ScriptUse, lines: readonly string[]): Spelling | undefined {
  const name = /^\$\{?(\w+)\}?$/.exec(written)?.[1];
  const assigning = lines.flatMap((text, at) => (name && new RegExp(`\\b${name}=`).test(text) ? [{ text, at }] : []));
  const [only, other] = assigning;
  const [, lead, value] =
    /^(\s*(?:[a-z]+ (?:-\w+ )?)?\w+=["']?)(.+?)["']?\s*$/.exec(only?.text.slice(0, 1000) ?? '') ?? [];
  return only && !other && lead && value ? { line: only.at + 1, column: lead.length + 1, written: value } : undefined;
}

function kindOf(path: string): string {
  return extensionOf(path)
    .replace(/^\.[cm]js$/, '.js')
    .replace(/^\.(ba)?sh$/, '');
}
