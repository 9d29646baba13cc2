import { sourcesWith } from '../../code/search.js';
import { hasDocName } from '../../config/file-roles.js';
import { quote } from '../../engine/finding.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { withoutExtension } from '../../util/paths.js';
import { areAllMissing, isMadeUpPath, missingFile } from './missing-file.js';
import { type AgentFile, importPlaces } from './setup.js';

const FILE_LIKE = /\.[A-Za-z]\w*$|^\.\.?\/|(^|\/)(README|LICENSE|CONTRIBUTING|[A-Z][a-z]+file)$/;

export async function missingImports(context: RuleContext, file: AgentFile): Promise<Problem[]> {
  const { path, kind, mentions } = file;
  const judged = mentions.map(async ({ kind: mentionKind, line, column, name, written }) => {
    // People, teams and packages start with `@` too.
    if (mentionKind !== 'import' || !FILE_LIKE.test(name)) return [];
    const places = importPlaces(path, name);
    if (!areAllMissing(context.project, places)) {
      if (places.length > 0) context.checked(path);
      return [];
    }
    // Commands and skills also name files of whichever project they are run in.
    const isMemory = kind === 'instructions' || kind === 'import' || kind === 'rule';
    const isSure = isMemory && (hasDocName(name) || /^\.\.?\//.test(name)) && !isMadeUpPath(name);
    if (isSure && (await isNamedWithItsSign(context, name, places))) return [];
    const likeliest = (isMemory || name.startsWith('.') ? places[0] : places.at(-1)) ?? name;
    const message = `The import ${quote(written)} leads to ${quote(likeliest)}, which does not exist.`;
    return missingFile(context, { path, line, column, target: written, message }, places, isSure);
  });
  return (await Promise.all(judged)).flat();
}

/** Code that writes the `@` too makes a file of that very name, or the import for its user's project. */
async function isNamedWithItsSign(
  { project, change }: RuleContext,
  name: string,
  places: readonly string[],
): Promise<boolean> {
  if (name.includes('/') || places.some((place) => change?.baseTree.has(place))) return false;
  return (await sourcesWith(project, withoutExtension(name))).some(({ text }) => text.includes(`@${name}`));
}
