import { formatPatch, structuredPatch } from 'diff';
import type { FileChange } from '../../repo/repository.js';
import { decodeText } from '../../util/text.js';

/** A plan's changes in the form that `git apply` takes, byte for byte. UTF-16 is shown as UTF-8, to be read only. */
export function formatChanges(changes: readonly FileChange[]): Buffer {
  return Buffer.from(changes.map(formatChange).join(''), 'latin1');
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
