import type { Doc } from '../../engine/doc.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { isDefined } from '../../repo/collections.js';

/** Judges all docs but records at once, so that their questions to history share requests. */
export async function eachCurrentDoc(
  { docs }: RuleContext,
  judge: (doc: Doc) => Promise<Problem | undefined>,
): Promise<Problem[]> {
  return (await Promise.all(docs.filter(({ isRecord }) => !isRecord).map(judge))).filter(isDefined);
}
