import { nothingEarlier, type ScriptUse } from '../../../facts/shell/script-uses.js';
import { member, parseJsonTree } from '../json-tree.js';
import { usesInRecipes, WORKING_FOLDER } from './recipes.js';

export async function usesInPackageJson(source: string): Promise<ScriptUse[]> {
  const { root, fault } = await parseJsonTree(source);
  const recipes = (fault ? [] : (member(root, 'scripts')?.children ?? [])).flatMap(({ children: [, node] = [] }) => {
    if (node?.type !== 'string') return [];
    const range = { from: node.offset + 1, to: node.offset + node.length };
    return { ...range, text: String(node.value), folder: WORKING_FOLDER, earlier: nothingEarlier() };
  });
  return usesInRecipes(source, recipes);
}
