import { printable, shorten } from '../report/printable.js';

type Screen = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

const CLEAR_LINE = '\r\x1b[2K';

/** Shows each step of some work on one line of a terminal, and wipes it after. Anywhere else it shows nothing. */
export async function withProgress<Result>(
  work: (onProgress: ((step: string) => void) | undefined) => Promise<Result>,
  screen: Screen = process.stderr,
): Promise<Result> {
  if (!screen.isTTY || process.env.TERM === 'dumb') return work(undefined);
  try {
    return await work((step) => screen.write(CLEAR_LINE + shorten(`${printable(step)}…`, (screen.columns || 80) - 1)));
  } finally {
    screen.write(CLEAR_LINE);
  }
}
