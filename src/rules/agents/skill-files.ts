import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { CodeSpan } from '../../facts/types.js';
import { folderOf, joinPath } from '../../repo/paths.js';
import { agentFileKind } from './agent-files.js';
import { areAllMissing, missingFile } from './missing-file.js';

const OWN_FOLDER = String.raw`(?:\./)?(?:references?|scripts|assets|resources|templates|examples)/`;
const OWN_VARIABLE = String.raw`(?:\$\{?CLAUDE_SKILL_DIR\}?|\{baseDir\})/`;
const OWN_FILE = new RegExp(
  String.raw`(?<![^\s"'(=])(?:${OWN_VARIABLE}|(?=${OWN_FOLDER}))([\p{L}\p{N}_./-]{1,200}\.[a-z]\w{0,5})(?![\w/*<{-]|\.\w)`,
  'gu',
);
const STARTS_IN_OWN_FOLDER = new RegExp(`^${OWN_FOLDER}`);
const ILLUSTRATES =
  /\b(e\.g|examples?\b(?!\/)|such as|for instance|might|could|would|create|write|save|generate|output)/i;

/** Whether a path that a doc quotes is, by its shape, one of a skill's own files, which this rule answers for. */
export function isSkillOwnPath(docPath: string, written: string): boolean {
  return agentFileKind(docPath) === 'skill' && STARTS_IN_OWN_FOLDER.test(written);
}

/** The files of its own that a skill quotes and lacks. Those that it links to are the link rules'. */
export async function missingSkillFiles(context: RuleContext, doc: Doc): Promise<Problem[]> {
  const { project } = context;
  const folder = folderOf(doc.path);
  const blockLines = doc.facts.codeBlocks.flatMap(({ line, column, text }) =>
    text.split('\n').map((one, at) => ({ line: line + at, column, text: one })),
  );
  const judge = async (
    { line, column, text }: CodeSpan,
    { 0: written, 1: name = '', index }: RegExpExecArray,
    isInBlock: boolean,
  ): Promise<Problem[]> => {
    const isRooted = written !== name;
    const own = joinPath(folder, name);
    if (own === undefined) return [];
    if (
      !areAllMissing(project, [own]) ||
      (!isRooted && resolveQuotedPath(project.tree, doc.path, name.replace(/^\.\//, '')))
    ) {
      context.checked(doc.path);
      return [];
    }
    // `scripts/build.sh` may as well be a file of the project in which the skill is used.
    const isOwn = isRooted || /^(\.\/)?references?\//.test(name) || project.tree.isFolder(folderOf(own));
    const source = isOwn && !isInBlock ? (await project.snapshot.text(doc.path))?.split('\n')[line - 1] : text;
    const isSure = isOwn && (isRooted || !isInBlock) && !ILLUSTRATES.test(source?.replace(written, '') ?? '');
    const message = `The skill names ${quote(written)}, but there is no ${quote(own)}.`;
    const places = isRooted ? [own] : [own, joinPath('', name) ?? own];
    return missingFile(
      context,
      { path: doc.path, line, column: column + index, target: written, message },
      places,
      isSure,
    );
  };
  const judged = [...doc.facts.codeSpans.filter(({ inLink }) => !inLink), ...blockLines].flatMap((code, at, all) =>
    [...code.text.matchAll(OWN_FILE)].map((match) => judge(code, match, at >= all.length - blockLines.length)),
  );
  return (await Promise.all(judged)).flat();
}
