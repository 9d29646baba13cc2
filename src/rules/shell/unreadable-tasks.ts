import type { Extractor } from '../../engine/fact-store.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { isFile } from '../../repo/tree.js';
import { isAmongTests } from '../../standing/on-purpose.js';
import { isTemplate } from '../../standing/templates.js';
import { parseJson } from '../../util/json.js';
import { type JsonFault, parseJsonTree } from './json-tree.js';

const FAULT: Extractor<JsonFault | undefined> = {
  name: 'json-fault',
  // A mould has tags where its values go.
  extract: async (text) =>
    parseJson(text) !== undefined || /\{\{|<%/.test(text) ? undefined : (await parseJsonTree(text)).fault,
};

/** Each `package.json` that does not parse, since no command can be checked against it. */
export async function unreadablePackages({ project, change, includes }: RuleContext): Promise<Problem[]> {
  const { facts } = project.workspace;
  const judged = project.tree
    .named('package.json')
    .filter((entry) => isFile(entry) && includes(entry.path) && (!change || change.file(entry.path)))
    .filter(({ path }) => !isTemplate(path) && !isAmongTests(path))
    .map(async (entry): Promise<Problem[]> => {
      const fault = await facts.extract(FAULT, entry);
      const before = fault && change?.file(entry.path)?.before;
      if (!fault || (before && (await facts.extract(FAULT, before)))) return [];
      const message = `The file is not valid JSON (${fault.reason}), so no command is checked against its scripts.`;
      return [{ path: entry.path, line: fault.line, column: fault.column, target: 'JSON', message }];
    });
  return (await Promise.all(judged)).flat();
}
