import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Socket } from 'node:net';

const IDLE_MS = 10_000;

/**
 * One git process that answers lines on its input, kept between questions: starting git costs far more than most
 * answers. It never keeps Node running, and ends by itself when it is left idle.
 */
export class GitSession {
  /** Git repeats a line that names nothing, which marks the end of an answer. No repository can guess this one. */
  readonly #mark = `end-${Math.random().toString(36).slice(2)}-${Math.random().toString(36).slice(2)}`;
  #child: ChildProcessWithoutNullStreams | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => ChildProcessWithoutNullStreams) {}

  /** What git printed for these lines. `undefined` when it failed; the next question starts it again. */
  ask(lines: readonly string[]): Promise<Buffer | undefined> {
    const answer = this.#latest.then(() => this.#exchange(lines));
    this.#latest = answer;
    return answer;
  }

  #exchange(lines: readonly string[]): Promise<Buffer | undefined> {
    clearTimeout(this.#idleTimer);
    this.#child ??= this.#open();
    const child = this.#child;
    holdOpen(child, 'ref');
    return new Promise((resolve) => {
      const chunks: Buffer[] = [];
      let tail = '';
      const finish = (output?: Buffer): void => {
        child.stdout.off('data', take);
        child.off('close', fail);
        holdOpen(child, 'unref');
        this.#idleTimer = setTimeout(() => this.#end(), IDLE_MS).unref();
        resolve(output);
      };
      const fail = (): void => finish();
      const take = (chunk: Buffer): void => {
        chunks.push(chunk);
        tail = (tail + chunk.toString('latin1', Math.max(chunk.length - 100, 0))).slice(-100);
        const at = tail.lastIndexOf(this.#mark);
        if (at >= 0 && tail.endsWith('\n')) finish(Buffer.concat(chunks).subarray(0, at - tail.length));
      };
      child.stdout.on('data', take);
      child.on('close', fail);
      child.stdin.write(`${[...lines, this.#mark].join('\n')}\n`);
    });
  }

  #open(): ChildProcessWithoutNullStreams {
    const child = this.start();
    child.stderr.resume();
    // A failure to start is followed by `close`.
    child.on('error', () => {});
    child.on('close', () => {
      if (this.#child === child) this.#child = undefined;
    });
    return child;
  }

  #end(): void {
    this.#child?.stdin.end();
    this.#child = undefined;
  }
}

function holdOpen(child: ChildProcessWithoutNullStreams, action: 'ref' | 'unref'): void {
  for (const handle of [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])]) handle[action]();
}
