import { constants, getPriority, setPriority } from 'node:os';

/** Lets other work go first on a busy machine. With no `pid` it is our own: on Linux, that of the calling thread. */
export function lowerPriority(pid: number = 0): void {
  try {
    setPriority(pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // The process has ended already, or the system does not allow it.
  }
}
