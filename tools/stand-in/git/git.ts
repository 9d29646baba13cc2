import { getOrCreate } from '../../../src/util/collections.js';
import { Commits, type GitCommit } from './commits.js';
import { type LogQuery, walkLog } from './log.js';
import { ObjectStore } from './object-store.js';
import { type Entry, Trees } from './trees.js';

export interface DiffFile {
  readonly status: 'added' | 'removed' | 'modified' | 'renamed' | 'changed';
  readonly path: string;
  readonly previousPath?: string;
  /** The new blob, or the old one of a removed file. */
  readonly sha: string;
}

const STATUSES = { A: 'added', D: 'removed', M: 'modified', R: 'renamed', T: 'changed' } as const;

/** One repository's objects, shared with its forks, and the questions that git answers about them. */
export class Git {
  readonly objects: ObjectStore;
  readonly trees: Trees;
  readonly commits: Commits;
  readonly #outputs = new Map<string, string>();

  constructor(folder: string, clone?: string) {
    this.objects = new ObjectStore(folder, clone);
    this.trees = new Trees(this.objects);
    this.commits = new Commits(this.objects);
  }

  /** Loads objects, their listings and the sizes in those with three processes, and not with one for each. */
  preload(shas: readonly string[]): void {
    this.objects.load(shas);
    const trees = shas.flatMap((sha) =>
      this.objects.read(sha)?.type === 'tree' ? sha : (this.commits.find(sha)?.tree ?? []),
    );
    this.objects.load(trees);
    this.objects.sizesOf([...new Set(trees)].flatMap((tree) => this.trees.children(tree).map(({ sha }) => sha)));
  }

  mergeBase(left: string, right: string): string | undefined {
    if (this.objects.isBorrowing) return this.#runOrEmpty(['merge-base', left, right]).trim() || undefined;
    const ofLeft = new Set(this.#ancestry(left));
    return this.#ancestry(right).findLast((sha) => ofLeft.has(sha));
  }

  /** The commits of `head` that `base` lacks, oldest first. */
  between(base: string | undefined, head: string): string[] {
    if (this.objects.isBorrowing)
      return lines(this.#run(['rev-list', '--reverse', head, ...(base ? [`^${base}`] : [])]));
    const ofBase = new Set(base ? this.#ancestry(base) : []);
    return this.#ancestry(head).filter((sha) => !ofBase.has(sha));
  }

  /** As `git log` lists them, merges included. */
  log(head: string, query: LogQuery): string[] {
    return walkLog(this.commits, this.trees, head, query);
  }

  diff(base: string | undefined, head: string): DiffFile[] {
    const plain = this.objects.isBorrowing ? undefined : this.#diffWithoutRemovals(base, head);
    if (plain) return plain;
    const args = ['diff-tree', '-r', '-z', '--raw', '--no-abbrev', base ?? this.trees.edit(undefined, []), head];
    // Finding renames reads blobs, and a partial clone lacks some.
    const fields = (this.#runOrEmpty([...args, '-M']) || this.#run([...args, '-M100%'])).split('\0');
    const files: DiffFile[] = [];
    for (let index = 0; index < fields.length - 1; ) {
      const [, , before = '', after = '', code = ''] = (fields[index++] as string).split(' ');
      const status = STATUSES[code[0] as keyof typeof STATUSES];
      const previousPath = status === 'renamed' ? fields[index++] : undefined;
      files.push({ status, previousPath, path: fields[index++] as string, sha: status === 'removed' ? before : after });
    }
    return files;
  }

  blame(head: string, path: string): { startingLine: number; endingLine: number; commit: GitCommit }[] {
    const output = this.#runOrEmpty(['blame', '--incremental', head, '--', path]);
    return [...output.matchAll(/^([0-9a-f]{40}) \d+ (\d+) (\d+)$/gm)]
      .map(([, sha = '', start, count]) => ({
        startingLine: Number(start),
        endingLine: Number(start) + Number(count) - 1,
        commit: this.commits.get(sha),
      }))
      .sort((left, right) => left.startingLine - right.startingLine);
  }

  /** When every file is still there and of the same mode, nothing can be a rename, and git need not be started. */
  #diffWithoutRemovals(base: string | undefined, head: string): DiffFile[] | undefined {
    const filesOf = (sha: string | undefined): Map<string, Entry> => {
      const entries = sha ? this.trees.descendants(this.commits.get(sha).tree) : [];
      return new Map(entries.filter(({ type }) => type !== 'tree').map((entry) => [entry.path, entry]));
    };
    const [before, after] = [filesOf(base), filesOf(head)];
    if ([...before.values()].some(({ path, mode }) => after.get(path)?.mode !== mode)) return undefined;
    return [...after.values()]
      .filter(({ path, sha }) => before.get(path)?.sha !== sha)
      .map(({ path, sha }) => ({ status: before.has(path) ? 'modified' : 'added', path, sha }));
  }

  /** A commit and its ancestors, each after all of its parents. */
  #ancestry(head: string): string[] {
    const done = new Set<string>();
    const stack = [head];
    for (let sha = stack.at(-1); sha !== undefined; sha = stack.at(-1)) {
      const parent = this.commits.get(sha).parents.find((candidate) => !done.has(candidate));
      if (parent) stack.push(parent);
      else done.add(stack.pop() as string);
    }
    return [...done];
  }

  /** Every command names its commits by SHA, so its output never changes. */
  #run(args: readonly string[]): string {
    return getOrCreate(this.#outputs, args.join('\0'), () => this.objects.git(args));
  }

  #runOrEmpty(args: readonly string[]): string {
    try {
      return this.#run(args);
    } catch {
      return '';
    }
  }
}

function lines(output: string): string[] {
  return output.split('\n').filter(Boolean);
}
