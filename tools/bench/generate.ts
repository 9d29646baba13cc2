import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { SampleProject, type Step } from './sample/sample-project.js';

export interface RepositorySize {
  readonly docs: number;
  /** The docs among them. */
  readonly files: number;
  /** On `main`. */
  readonly commits: number;
  readonly seed?: number;
  /** Leaves out the working tree. */
  readonly bare?: boolean;
}

/** One commit ahead of `main`, which changes five files and breaks the links to one of them. */
export const CHANGE_BRANCH = 'change';
export const COMMITS_PER_WEEK = 42;
/** The time of the last commit on `main`. */
export const LAST_COMMIT_AT = '2026-06-01T00:00:00Z';

const SECONDS_PER_COMMIT = (7 * 86_400) / COMMITS_PER_WEEK;

/** Writes a git repository into a new or empty folder. The same size and seed give the same commits. */
export async function generateRepository(folder: string, size: RepositorySize): Promise<void> {
  const { docs, files, commits, bare = false } = size;
  if (!([docs, files, commits].every(Number.isInteger) && docs >= 4 && files >= docs * 2 && commits >= 1)) {
    throw new Error('A repository needs at least 4 docs, as many other files, and one commit.');
  }
  execFileSync('git', ['init', '--quiet', '--initial-branch=main', ...(bare ? ['--bare'] : []), folder]);
  const git = spawn('git', ['-C', folder, 'fast-import', '--quiet'], { stdio: ['pipe', 'inherit', 'inherit'] });
  const [[status]] = await Promise.all([once(git, 'close'), pipeline(importStream(size), git.stdin)]);
  if (status !== 0) throw new Error(`git fast-import ended with status ${status}.`);
  if (!bare) execFileSync('git', ['-C', folder, 'checkout', '--quiet', 'main', '--', '.']);
}

function* importStream({ docs, files, commits, seed = 1 }: RepositorySize): Generator<string> {
  const project = new SampleProject(docs, files, seed);
  yield* commit('main', project.start(), 1 - commits);
  for (let index = 2; index <= commits; index++) yield* commit('main', project.next(), index - commits);
  yield `reset refs/heads/${CHANGE_BRANCH}\nfrom refs/heads/main\n\n`;
  yield* commit(CHANGE_BRANCH, project.change(), 1);
}

/** `position` counts commits from the last one on `main`. */
function* commit(branch: string, { message, edits }: Step, position: number): Generator<string> {
  const time = Date.parse(LAST_COMMIT_AT) / 1000 + position * SECONDS_PER_COMMIT;
  yield `commit refs/heads/${branch}\ncommitter Generator <generator@example.com> ${time} +0000\n${data(message)}`;
  for (const [path, text] of Object.entries(edits)) {
    yield text === null ? `D ${path}\n` : `M 100644 inline ${path}\n${data(text)}`;
  }
}

function data(text: string): string {
  return `data ${Buffer.byteLength(text)}\n${text}\n`;
}
