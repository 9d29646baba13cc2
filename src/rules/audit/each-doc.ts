import type { Doc } from '../../engine/doc.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { isDefined } from '../../util/collections.js';

/** Judges all docs but records at once, so that their questions to history share requests. */
export async function eachCurrentDoc(
  { docs }: RuleContext,
  judge: (doc: Doc) => Promise<Problem | undefined>,
): Promise<Problem[]> {
  return (await Promise.all(docs.filter(({ standing }) => standing === 'living').map(judge))).filter(isDefined);
}
