import { expect } from 'vitest';
import { createRepository, type Files } from '../../support/repository.js';
import { inBoth, reportedAmong } from '../claims/support.js';

/** Each text is a doc of its own. Those that the code refutes must be reported, in the change and after it, and no other. */
export async function expectRefuted(rule: string, before: Files, after: Files, refuted: string[], spared: string[]) {
  expect(await reportedAmong(rule, [...refuted, ...spared], before, after, 'guide/')).toEqual(inBoth(refuted));
}

export async function warns(before: Files, after: Files) {
  const { findings } = await createRepository(before, after).check({ base: 'HEAD^' });
  return findings.some(({ severity }) => severity !== 'notice');
}
