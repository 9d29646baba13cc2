import { chmodSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes a file in one step, so that a crash leaves either the old one or the new. */
export function replaceFile(file: string, content: Uint8Array | string, mode?: number): void {
  replace(file, (temporary) => {
    writeFileSync(temporary, content, { flag: 'wx', flush: true });
    if (mode !== undefined) chmodSync(temporary, mode);
  });
}

export function replaceSymlink(file: string, target: Uint8Array): void {
  replace(file, (temporary) => symlinkSync(Buffer.from(target), temporary));
}

function replace(file: string, make: (temporary: string) => void): void {
  const temporary = join(dirname(file), `.docsteward-${crypto.randomUUID()}`);
  try {
    make(temporary);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
