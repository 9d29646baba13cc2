import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { getOrCreate } from '../../util/collections.js';
import { lowerPriority } from '../../util/priority.js';
import { UsageError } from '../../util/usage-error.js';
import { GitSession } from './git-session.js';

export interface GitResult {
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

interface RunOptions {
  readonly input?: string;
  /** For long work beside our own, which should not take its core. */
  readonly yields?: boolean;
}

/** Settings that would run a program, or change what git finds or prints. */
const OVERRIDES = [
  'core.fsmonitor=false',
  'core.quotePath=false',
  'color.ui=never',
  'diff.algorithm=default',
  'diff.ignoreSubmodules=none',
  'diff.indentHeuristic=true',
  'diff.orderFile=/dev/null',
  'diff.relative=false',
  'diff.renameLimit=1000',
  'i18n.logOutputEncoding=UTF-8',
  'log.follow=false',
  'log.showRoot=true',
  'log.showSignature=false',
];

/** Runs git in one folder, with no shell. */
export class Git {
  readonly directory: string;
  readonly #running = new Set<ChildProcessWithoutNullStreams>();
  readonly #sessions = new Map<string, GitSession>();

  constructor(directory: string) {
    this.directory = directory;
  }

  run(args: readonly string[], { input, yields }: RunOptions = {}): Promise<GitResult> {
    return new Promise((resolve, reject) => {
      const child = this.#start(args);
      if (yields && child.pid !== undefined) lowerPriority(child.pid);
      this.#running.add(child);
      child.on('exit', () => this.#running.delete(child));
      const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
      child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
      child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
      child.on('error', (error) => reject(new UsageError(`Could not run git: ${error.message}`)));
      child.on('close', (status) =>
        resolve({ status, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString().trim() }),
      );
      child.stdin.end(input);
    });
  }

  /** What git printed. Throws when it fails. */
  async output(args: readonly string[], input?: string): Promise<Buffer> {
    const { status, stdout, stderr } = await this.run(args, { input });
    if (status !== 0) throw new UsageError(`git ${args[0]} failed in ${this.directory}: ${stderr}`);
    return stdout;
  }

  /** What git printed, or `undefined` when it fails. */
  async attempt(args: readonly string[], input?: string): Promise<string | undefined> {
    const { status, stdout } = await this.run(args, { input });
    return status === 0 ? stdout.toString() : undefined;
  }

  /** The records of a command that was given `-z`. */
  async records(args: readonly string[]): Promise<string[]> {
    return (await this.output(args)).toString().split('\0').slice(0, -1);
  }

  /** The answer of a command that reads lines, and repeats one that names nothing. `undefined` when it fails. */
  ask(args: readonly string[], lines: readonly string[]): Promise<Buffer | undefined> {
    return getOrCreate(this.#sessions, args.join(' '), () => new GitSession(() => this.#start(args))).ask(lines);
  }

  /** Ends the commands that are still running, which then fail. */
  stop(): void {
    for (const child of this.#running) child.kill();
  }

  #start(args: readonly string[]): ChildProcessWithoutNullStreams {
    const child = spawn('git', [...OVERRIDES.flatMap((setting) => ['-c', setting]), ...args], {
      cwd: this.directory,
      env: { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_LITERAL_PATHSPECS: '1', GIT_FLUSH: '0', LC_ALL: 'C' },
    });
    // If git ends before it has read all, its status tells why.
    child.stdin.on('error', () => {});
    return child;
  }
}
