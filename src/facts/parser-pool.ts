import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { lowerPriority } from '../util/priority.js';
import type { DocParser } from './doc-parser.js';
import type { DocFacts, Skipped, Syntax } from './types.js';

export interface ParseRequest {
  readonly bytes: Uint8Array;
  readonly syntax: Syntax;
}

export interface ParserPool extends DocParser {
  close(): void;
}

export interface ParserPoolOptions {
  readonly size?: number;
  /** For one doc, in milliseconds. */
  readonly timeLimit?: number;
  /** The module that each process runs. */
  readonly worker?: string;
}

/** Parses in other processes, started on demand. A thread would not do: a crash in native code ends its process. */
export function createParserPool(options: ParserPoolOptions = {}): ParserPool {
  const { size = Math.min(availableParallelism(), 4), timeLimit = 20_000 } = options;
  const worker = options.worker ?? createRequire(import.meta.url).resolve('#parse-worker');
  const limit = pLimit(size);
  const running = new Set<ChildProcess>();
  const idle = new Set<ChildProcess>();

  const start = (): ChildProcess => {
    // It is given no environment, so that it holds no credentials.
    const child = fork(worker, {
      serialization: 'advanced',
      // Nothing outlives one doc, so a small young heap is enough.
      execArgv: ['--max-semi-space-size=2'],
      env: {},
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    if (child.pid !== undefined) lowerPriority(child.pid);
    running.add(child);
    child.on('error', () => child.kill('SIGKILL'));
    child.on('close', () => {
      running.delete(child);
      idle.delete(child);
    });
    return child;
  };

  const parseElsewhere = async (request: ParseRequest): Promise<DocFacts | Skipped> => {
    const [child = start()] = idle;
    idle.delete(child);
    const answer = await ask(child, request, timeLimit);
    if (typeof answer !== 'string') return answer;
    idle.add(child);
    return JSON.parse(answer);
  };

  return {
    // A view is sent with all of the buffer behind it, so the doc is copied out first.
    parse: (bytes, syntax) => limit(() => parseElsewhere({ bytes: new Uint8Array(bytes), syntax })),
    close() {
      for (const child of running) child.kill('SIGKILL');
    },
  };
}

function ask(child: ChildProcess, request: ParseRequest, timeLimit: number): Promise<string | Skipped> {
  return new Promise((resolve) => {
    const settle = (answer: string | Skipped): void => {
      clearTimeout(timer);
      child.off('message', settle).off('close', crashed);
      resolve(answer);
    };
    const crashed = (): void => settle({ skipped: 'the parser crashed on it' });
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      settle({ skipped: `parsing it took more than ${timeLimit / 1000} seconds` });
    }, timeLimit);
    child.on('message', settle).on('close', crashed).send(request);
  });
}
