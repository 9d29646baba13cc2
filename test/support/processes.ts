import { onTestFinished } from 'vitest';
import type { ServerProcess } from '../../tools/harness/server-process.js';

/** Ends the process with the running test. */
export function owned(child: ServerProcess): ServerProcess {
  onTestFinished(async () => void (await child.kill()));
  return child;
}
