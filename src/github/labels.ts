import { unlessStatus } from './errors.js';
import { addressOf, type Writer } from './writer.js';

export const FIX_LABEL = 'docsteward:fix';
export const AUDIT_LABEL = 'docsteward:audit';

const LABELS = [
  { name: FIX_LABEL, color: '1a7f37', description: 'Ask Docsteward for a pull request that fixes the docs' },
  { name: AUDIT_LABEL, color: '0969da', description: 'Ask Docsteward to audit the docs now' },
];

/** Creates the trigger labels that the repository lacks. One that people have restyled stays as it is. */
export async function ensureLabels(writer: Writer): Promise<void> {
  // Asking first would cost as many requests, and a label that exists is only refused.
  for (const label of LABELS) {
    await unlessStatus([422], writer.octokit.rest.issues.createLabel({ ...addressOf(writer), ...label }));
  }
}

/** Takes a label off an issue or a pull request, if it is there. */
export async function removeLabel(writer: Writer, number: number, name: string): Promise<void> {
  const request = { ...addressOf(writer), issue_number: number, name };
  await unlessStatus([404, 410], writer.octokit.rest.issues.removeLabel(request));
}
