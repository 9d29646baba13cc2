import { readdirSync, readFileSync } from 'node:fs';

export interface Usage {
  readonly cpuMs: number;
  /** The sum of each process's peak resident memory, whether or not the peaks came together. */
  readonly peakMb: number;
}

/** Linux counts CPU time in hundredths of a second. */
const MS_PER_TICK = 10;

/** Of a process, its threads and its children. It reads `/proc`, so it works on Linux only. */
export function usageOf(pid: number): Usage {
  const family = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => ({
      name,
      fields: read(name, 'stat')
        .replace(/^.*\) /s, '')
        .split(' ')
        .map(Number),
    }))
    .filter(({ name, fields: [, parent] }) => Number(name) === pid || parent === pid);
  const ticks = family.flatMap(({ fields }) => fields.slice(11, 15));
  const kibibytes = family.map(({ name }) => Number(/VmHWM:\s*(\d+)/.exec(read(name, 'status'))?.[1] ?? 0));
  return { cpuMs: sum(ticks) * MS_PER_TICK, peakMb: (sum(kibibytes) * 1024) / 1e6 };
}

/** Empty for a process that has just ended. */
function read(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
