import { createRequire } from 'node:module';
import { MessageChannel, Worker } from 'node:worker_threads';
import { messageOf } from '../../../util/usage-error.js';
import type { Runner } from '../../attempt/run-attempt.js';
import { overLimit, type Setback } from '../../attempt/setback.js';
import { connect, type ThreadSide } from './channel.js';

export interface ThreadPool {
  readonly run: Runner;
  close(): Promise<void>;
}

export interface ThreadPoolOptions {
  /** The module that each thread runs. */
  readonly entry?: string;
  readonly heapMb?: number;
}

/** How long a job has to heed its signal before its thread is ended. */
const ABORT_GRACE_MS = 500;

/**
 * Gives each running job a thread, so that nothing in a repository can hold up webhooks or another job, and a job that
 * hangs can be ended. A thread, unlike a process, cannot outlive a killed server and go on writing to GitHub.
 */
export function createThreadPool({ entry, heapMb = 1536 }: ThreadPoolOptions = {}): ThreadPool {
  const idle: Worker[] = [];

  const start = (): Worker => {
    const thread = new Worker(entry ?? createRequire(import.meta.url).resolve('#job-thread'), {
      // It is given no environment, so that it holds no credentials but its job's token.
      env: {},
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: heapMb },
    });
    const leave = (): void => void (idle.includes(thread) && idle.splice(idle.indexOf(thread), 1));
    return thread.on('error', leave).on('exit', leave);
  };

  const run: Runner = async (assignment, host, signal) => {
    signal.throwIfAborted();
    const thread = idle.pop() ?? start();
    const { port1, port2 } = new MessageChannel();
    const side = connect<ThreadSide>(port1, host);
    let timer: NodeJS.Timeout | undefined;
    const abort = (): void => {
      side.abort.asEvent(messageOf(signal.reason));
      timer = setTimeout(() => side.$close(signal.reason), ABORT_GRACE_MS);
    };
    const crashed = (cause: unknown): void => side.$close(crashOf(cause, heapMb));
    signal.addEventListener('abort', abort);
    thread.on('error', crashed).on('exit', crashed).postMessage(port2, [port2]);
    try {
      const setback: Setback | undefined = await side.run(assignment);
      signal.throwIfAborted();
      idle.push(thread);
      return setback;
    } catch (error) {
      await thread.terminate();
      throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      thread.off('error', crashed).off('exit', crashed);
      port1.close();
    }
  };

  return { run, close: async () => void (await Promise.all(idle.splice(0).map((thread) => thread.terminate()))) };
}

function crashOf(cause: unknown, heapMb: number): Error {
  if (!(cause instanceof Error)) return new Error(`The job's thread ended with code ${cause}`);
  const isOutOfMemory = 'code' in cause && cause.code === 'ERR_WORKER_OUT_OF_MEMORY';
  return isOutOfMemory ? overLimit(`The job needed more than ${heapMb} MB of memory.`) : cause;
}
