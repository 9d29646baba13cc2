import { logSafe, logSafeJson } from '../report/log-safe.js';

// Any command may run in a workflow, whose runner obeys what it reads in the log. So all text leaves through here.

export function print(text: string): void {
  process.stdout.write(logSafe(text));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${logSafeJson(value)}\n`);
}

/** To standard error. */
export function remark(text: string): void {
  process.stderr.write(logSafe(text));
}
