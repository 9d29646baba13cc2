import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { type Excerpt, positionsIn } from '../../facts/claims/excerpt.js';
import { isInProse } from '../../facts/prose.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { ancestorsOf, folderOf, joinPath } from '../../util/paths.js';
import { type Surroundings, surroundingsOf } from '../claims/surroundings.js';
import { saysItIsAbsent, speaksOfAnExample } from '../claims/wording.js';
import { areAllMissing, isMadeUpPath, missingFile } from './missing-file.js';
import type { AgentFile } from './setup.js';

/** A path in a skill. `name` is the part below the skill's folder. */
interface OwnPath extends Excerpt {
  readonly name: string;
  /** The text of the code block in which it stands. */
  readonly block?: string;
}

const OWN_FOLDER = String.raw`(?:\./)?(?:references?|scripts|assets|resources|templates|examples)/`;
const OWN_VARIABLE = String.raw`(?:\$\{?CLAUDE_SKILL_DIR\}?|\{baseDir\})/`;
const FILE = String.raw`([\p{L}\p{M}\p{N}_./-]{1,200}\.[a-z]\w{0,5})(?![\w/*<{-]|\.\w)`;
const OWN_FILE = new RegExp(String.raw`(?<![^\s"'=])(?:${OWN_VARIABLE}|(?=${OWN_FOLDER}))${FILE}`, 'gu');
const OWN_PATH = new RegExp(`^(?=${OWN_FOLDER})${FILE}`, 'u');
const PROPOSES = /\b(might|could|would|create|move|put|split|extract|save|store|write)\b/i;
const EXAMPLE_LABEL = /\bexamples?\b|\b(good|bad|avoid|wrong|(in)?correct)\*{0,2}:/i;
/** Commands that name one of these run in the project, and not in the skill. */
const PROJECT_FOLDER = /\s(\.\/)?(src|tests?)\//;

/** Whether a path that a doc quotes is, by its shape, one of a skill's own files, which this rule answers for. */
export function isSkillOwnPath(docPath: string, written: string): boolean {
  return agentFileKind(docPath) === 'skill' && OWN_PATH.test(written);
}

/** The files of its own that a skill names and lacks. Those that it links to are the link rules'. */
export async function missingSkillFiles(context: RuleContext, { doc, mentions }: AgentFile): Promise<Problem[]> {
  const { facts } = doc;
  const inProse = mentions
    .filter((mention) => mention.kind === 'file' && isInProse(facts, mention))
    .map(({ line, column, name }) => ({ line, column, text: name, name }));
  const inSpans = facts.codeSpans.flatMap((span) => (span.inLink ? [] : pathsIn(span)));
  const inBlocks = facts.codeBlocks.flatMap((block) => pathsIn(block).map((path) => ({ ...path, block: block.text })));
  const paths = [...inProse, ...inSpans, ...inBlocks];
  const isOutput = ({ text }: OwnPath): boolean => facts.codeBlocks.some((block) => block.text.includes(`> ${text}`));
  return (await Promise.all(paths.map((path) => (isOutput(path) ? [] : judge(context, doc, path))))).flat();
}

function pathsIn(code: Excerpt): OwnPath[] {
  const positionAt = positionsIn(code);
  return [...code.text.matchAll(OWN_FILE)].map(({ 0: text, 1: name = '', index }) => ({
    ...positionAt(index),
    text,
    name,
  }));
}

async function judge(context: RuleContext, doc: Doc, quoted: OwnPath): Promise<Problem[]> {
  const { project } = context;
  const { line, column, text, name, block } = quoted;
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
  const isOwn = isRooted || mustBeOwn(project, doc, fromRoot, block);
  const isSure = isOwn && !isMadeUpPath(name) && !isIllustration(words);
  const message = `The skill names ${quote(text)}, but there is no ${quote(own)}.`;
  return missingFile(
    context,
    { path: doc.path, line, column, target: text, message },
    isRooted ? [own] : [own, fromRoot],
    isSure,
  );
}

/** `scripts/build.sh` may as well be a file of the project in which the skill is used, or of another skill. */
function mustBeOwn({ tree }: Project, skill: Doc, path: string, block: string | undefined): boolean {
  if (resolveQuotedPath(tree, skill.path, path)) return false;
  if (/^references?\//.test(path)) return block === undefined;
  const folder = joinPath(folderOf(skill.path), folderOf(path));
  return folder !== undefined && tree.isFolder(folder) && !PROJECT_FOLDER.test(block ?? '');
}

function isIllustration(words: Surroundings): boolean {
  const { lead, before, headings } = words;
  return (
    speaksOfAnExample(words) ||
    PROPOSES.test(`${lead} ${before} ${headings.at(-1)}`) ||
    EXAMPLE_LABEL.test(`${before} ${lead}`)
  );
}
