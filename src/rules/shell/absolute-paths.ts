import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { CodeSpan } from '../../facts/types.js';
import { isDefined } from '../../util/collections.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { speaksOfAnExample } from '../claims/wording.js';
import { fileInClone } from '../links/mend/disk-paths.js';

/** From `~`, a path says where to install, for everyone. A place in the file may follow. */
const ABSOLUTE = /^((?:\/|\\\\|[a-z]:[\\/])[^:#*<>$\n]{5,400})(:\d[\d:-]*|#L\d[\w-]*)?$/i;
const ANYONE = /[\\/](user(name)?|you|your[\w-]*|me|name|example|path[\\/]to)[\\/]/i;

/** Inline code that names a file of this repository by its place on somebody's disk. */
export async function absolutePaths(context: RuleContext): Promise<Problem[]> {
  const { docs, change } = context;
  const judged = docs
    .filter(({ standing, path }) => standing === 'living' && (!change || change.file(path)))
    .flatMap((doc) =>
      doc.facts.codeSpans.filter(({ text }) => ABSOLUTE.test(text)).map((span) => judge(context, doc, span)),
    );
  return (await Promise.all(judged)).filter(isDefined);
}

async function judge({ project }: RuleContext, doc: Doc, span: CodeSpan): Promise<Problem | undefined> {
  const [, written = ''] = ABSOLUTE.exec(span.text) ?? [];
  const file = fileInClone(project.snapshot, written);
  if (file === undefined || !project.tree.get(file)) return undefined;
  const words = await surroundingsOf(project, doc, span);
  if (speaksOfAnExample(words) || /\babsolute\b/i.test(`${words.lead} ${words.before} ${words.after}`))
    return undefined;
  const place = { path: doc.path, line: span.line, column: span.column };
  return {
    ...place,
    target: written,
    message: `${quote(written)} is where ${quote(file)} lies on one machine only.`,
    suggestion: file,
    repair: async () => ({
      summary: `Change ${quote(written)} to ${quote(file)}`,
      proof: `The path ends in ${quote(file)}, which is in this repository.`,
      edits: [{ ...place, oldText: written, newText: file }],
      // With a stand-in for the user's name, the path may be meant to show its form.
      ...(ANYONE.test(written) && { needsApproval: true }),
    }),
  };
}
