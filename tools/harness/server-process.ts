import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Environment } from '../../src/app/server/settings.js';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const KEPT_LINES = 500;

/** A program in a process of its own, for what only a process can show: signals, exit codes and memory. */
export class ServerProcess {
  /** The latest lines of its standard output and error. */
  readonly lines: string[] = [];
  /** Its exit code, or `null` when a signal ended it. */
  readonly exited: Promise<number | null>;
  readonly #child: ChildProcess;
  readonly #listeners = new Set<(line: string) => void>();

  /** It is given these variables and no others, so that it cannot find real credentials. */
  constructor([command = '', ...parameters]: readonly string[], env: Environment, cwd: string) {
    const child = spawn(command, parameters, { cwd, env: { PATH: process.env.PATH, ...env }, stdio: 'pipe' });
    this.#child = child;
    this.exited = once(child, 'close').then(([code]) => code);
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        if (this.lines.push(line) > KEPT_LINES) this.lines.shift();
        for (const listener of this.#listeners) listener(line);
      });
    }
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** Resolves once a line holds this text, and rejects if the process ends first. */
  printed(text: string): Promise<void> {
    if (this.lines.some((line) => line.includes(text))) return Promise.resolve();
    return new Promise((resolve, reject) => {
      const listener = (line: string): void => {
        if (line.includes(text) && this.#listeners.delete(listener)) resolve();
      };
      this.#listeners.add(listener);
      void this.exited.then(() => reject(new Error(`It ended without printing "${text}":\n${this.lines.join('\n')}`)));
    });
  }

  kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
    this.#child.kill(signal);
    return this.exited;
  }
}

/** Starts the built `docsteward` command. */
export function runCli(parameters: readonly string[], env: Environment, cwd: string): ServerProcess {
  return new ServerProcess([process.execPath, CLI, ...parameters], env, cwd);
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
