import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { type Excerpt, positionsIn } from '../../facts/claims/excerpt.js';
import { ancestorsOf, folderOf, joinPath } from '../../repo/paths.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { saysItIsAbsent, speaksOfAnExample } from '../claims/wording.js';
import { agentFileKind } from './agent-files.js';
import { areAllMissing, isMadeUpPath, missingFile } from './missing-file.js';

/** A quoted path. `name` is the part below the skill's folder. */
interface OwnPath extends Excerpt {
  readonly name: string;
  readonly isInBlock: boolean;
}

const OWN_FOLDER = String.raw`(?:\./)?(?:references?|scripts|assets|resources|templates|examples)/`;
const OWN_VARIABLE = String.raw`(?:\$\{?CLAUDE_SKILL_DIR\}?|\{baseDir\})/`;
const FILE = String.raw`([\p{L}\p{M}\p{N}_./-]{1,200}\.[a-z]\w{0,5})(?![\w/*<{-]|\.\w)`;
const OWN_FILE = new RegExp(String.raw`(?<![^\s"'=])(?:${OWN_VARIABLE}|(?=${OWN_FOLDER}))${FILE}`, 'gu');
const OWN_PATH = new RegExp(`^(?=${OWN_FOLDER})${FILE}`, 'u');
const PROPOSES = /\b(might|could|would|create|move|put|split|extract|save|store|write)\b/i;

/** Whether a path that a doc quotes is, by its shape, one of a skill's own files, which this rule answers for. */
export function isSkillOwnPath(docPath: string, written: string): boolean {
  return agentFileKind(docPath) === 'skill' && OWN_PATH.test(written);
}

/** The files of its own that a skill quotes and lacks. Those that it links to are the link rules'. */
export async function missingSkillFiles(context: RuleContext, doc: Doc): Promise<Problem[]> {
  const pathsIn = (code: Excerpt, isInBlock: boolean): OwnPath[] => {
    const positionAt = positionsIn(code);
    const matches = [...code.text.matchAll(OWN_FILE)];
    return matches.map(({ 0: text, 1: name = '', index }) => ({ ...positionAt(index), text, name, isInBlock }));
  };
  const paths = [
    ...doc.facts.codeSpans.flatMap((span) => (span.inLink ? [] : pathsIn(span, false))),
    ...doc.facts.codeBlocks.flatMap((block) => pathsIn(block, true)),
  ];
  return (await Promise.all(paths.map((path) => judge(context, doc, path)))).flat();
}

async function judge(context: RuleContext, doc: Doc, quoted: OwnPath): Promise<Problem[]> {
  const { project } = context;
  const { line, column, text, name, isInBlock } = quoted;
  const isRooted = text !== name;
  const own = joinPath(folderOf(doc.path), name);
  const fromRoot = joinPath('', name);
  if (own === undefined || fromRoot === undefined) return [];
  // In a plugin, authors use the same variables for the plugin's own folder.
  const starts = isRooted ? ancestorsOf(doc.path) : [''];
  if (!areAllMissing(project, [own]) || starts.some((start) => project.tree.has(joinPath(start, fromRoot) ?? own))) {
    context.checked(doc.path);
    return [];
  }
  const words = await surroundingsOf(project, doc, quoted);
  if (saysItIsAbsent(words)) return [];
  // `scripts/build.sh` may as well be a file of the project in which the skill is used, or of another skill.
  const isOwn =
    isRooted ||
    (!resolveQuotedPath(project.tree, doc.path, fromRoot) &&
      (/^references?\//.test(fromRoot) ? !isInBlock : project.tree.isFolder(folderOf(own))));
  const isSure =
    isOwn &&
    !isMadeUpPath(name) &&
    !speaksOfAnExample(words) &&
    !PROPOSES.test(`${words.lead} ${words.before} ${words.headings.at(-1)}`) &&
    !/\bexamples?\b/i.test(words.before + words.lead);
  const message = `The skill names ${quote(text)}, but there is no ${quote(own)}.`;
  return missingFile(
    context,
    { path: doc.path, line, column, target: text, message },
    isRooted ? [own] : [own, fromRoot],
    isSure,
  );
}
