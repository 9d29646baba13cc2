import { randomUUID } from 'node:crypto';
import { formatPatch, structuredPatch } from 'diff';
import type { FileChange } from '../../repo/repository.js';
import { decodeText } from '../../util/text.js';
import { logSafe } from '../log-safe.js';

/** A plan's changes in the form that `git apply` takes, byte for byte. UTF-16 is shown as UTF-8, to be read only. */
export function formatChanges(changes: readonly FileChange[]): Buffer {
  const patch = changes.map(formatChange).join('');
  return Buffer.from(logSafe(patch) === patch ? patch : fencedOff(patch), 'latin1');
}

/** No byte of a patch can be escaped. So a workflow's runner is told to obey none of it, in lines that git skips. */
function fencedOff(patch: string): string {
  const token = randomUUID();
  return `::stop-commands::${token}\n${patch}::${token}::\n`;
}

function formatChange({ status, path, before, after }: FileChange): string {
  const isEdited = before?.sha !== after?.sha;
  const [oldText, newText] = [before, after].map((entry) => (isEdited && entry?.bytes ? asBytes(entry.bytes) : ''));
  const oldName = before ? `a/${before.path}` : '/dev/null';
  return formatPatch({
    ...structuredPatch(oldName, `b/${path}`, oldText ?? '', newText ?? '', undefined, undefined, { context: 3 }),
    isGit: true,
    isRename: status === 'renamed',
    isCreate: status === 'added',
    newMode: status === 'added' ? after?.mode : undefined,
  });
}

/** One character for each byte, so that the diff keeps any encoding. */
function asBytes(bytes: Uint8Array): string {
  const decoded = decodeText(bytes);
  return Buffer.from(decoded?.encoding.startsWith('utf-16') ? Buffer.from(decoded.text) : bytes).toString('latin1');
}
