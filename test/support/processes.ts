import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { ServerProcess } from '../../tools/harness/server-process.js';

export function useFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'docsteward-server-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Ends the process with the running test. */
export function owned(child: ServerProcess): ServerProcess {
  onTestFinished(async () => void (await child.kill()));
  return child;
}
