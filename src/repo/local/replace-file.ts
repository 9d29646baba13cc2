import { chmodSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes a file in one step, so that a crash leaves either the old one or the new. */
export function replaceFile(file: string, content: Uint8Array | string, mode?: number): void {
  const temporary = join(dirname(file), `.docsteward-${crypto.randomUUID()}`);
  try {
    writeFileSync(temporary, content, { flag: 'wx', flush: true });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
