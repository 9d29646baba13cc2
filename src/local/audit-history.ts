import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type AuditRecord, RECORD_VERSION, recordSchema } from '../audit/record-schema.js';
import { replaceFile } from '../repo/local/replace-file.js';
import { isObject } from '../util/collections.js';
import { readableText } from '../util/text.js';
import { messageOf, UsageError } from '../util/usage-error.js';

/** A file that cannot be read as a history gives `fault`. It may be anything, so it must not be written over. */
export function readHistory(file: string): { record?: AuditRecord; fault?: string } {
  try {
    const text = existsSync(file) ? readableText(readFileSync(file)) : '';
    if (text?.trim() === '') return {};
    const data: unknown = JSON.parse(text ?? '');
    if (isObject(data) && typeof data.version === 'number' && data.version > RECORD_VERSION) {
      return { fault: 'a newer release wrote it' };
    }
    const { data: record } = recordSchema.safeParse(data);
    return record ? { record } : { fault: 'it is not an audit history' };
  } catch (error) {
    return { fault: error instanceof SyntaxError ? 'it is not valid JSON' : messageOf(error) };
  }
}

/** Targets are left out: a name that a committed history spelled would pass for one that the repository still has. */
export function writeHistory(file: string, { trend, latest }: AuditRecord): void {
  const names = Object.fromEntries(Object.entries(latest?.names ?? {}).map(([id, [path]]) => [id, [path, '']]));
  try {
    mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, `${JSON.stringify({ version: RECORD_VERSION, trend, latest: { ...latest, names } }, null, 2)}\n`);
  } catch (error) {
    throw new UsageError(`The history was not written to ${file}: ${messageOf(error)}.`);
  }
}
