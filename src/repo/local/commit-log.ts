import { appendTo, getOrCreate, once } from '../../util/collections.js';
import { ancestorsOf } from '../../util/paths.js';
import type { Commit, CommitQuery } from '../repository.js';
import type { Git } from './git.js';

export interface LoggedCommit extends Commit {
  /** In seconds since the epoch. */
  readonly committedAt: number;
}

const COMMIT_MARK = '\x01';
export const COMMIT_FORMAT: string = '--format=%x01%H%x02%P%x02%aI%x02%ct%x02%an%x02%s';

export function parseCommit(header: string): LoggedCommit {
  const [sha = '', parents = '', date = '', committedAt, author = '', subject = ''] = header.slice(1).split('\x02');
  return { sha, parent: parents.split(' ')[0] || undefined, date, committedAt: Number(committedAt), author, subject };
}

export async function readCommitLog(
  git: Git,
  head: string,
  cuts: ReadonlySet<string>,
): Promise<() => CommitLog | undefined> {
  const flags = ['--no-merges', '--no-renames', '--root', '--name-status', '--no-color', '--encoding=UTF-8', '-z'];
  const { status, stdout } = await git.run(['log', ...flags, COMMIT_FORMAT, head, '--'], { yields: true });
  // It may have been read ahead for nothing.
  return once(() => (status === 0 ? new CommitLog(stdout.toString().split('\0'), cuts) : undefined));
}

/** Every commit behind one, by the paths that it touched. One pass of git answers all later questions. */
export class CommitLog {
  readonly removedPaths = new Set<string>();
  /** Newest first. A commit is known by its place here, and parsed when it is asked for. */
  readonly #headers: string[] = [];
  readonly #commits = new Map<number, LoggedCommit>();
  readonly #placesByFile = new Map<string, number[]>();
  readonly #placesByFolder = new Map<string, number[]>();

  constructor(records: readonly string[], cuts: ReadonlySet<string>) {
    let place = -1;
    for (let index = 0; index < records.length - 1; index++) {
      const record = records[index] ?? '';
      if (record.startsWith(COMMIT_MARK)) {
        place = cuts.size > 0 && cuts.has(parseCommit(record).sha) ? -1 : this.#headers.push(record) - 1;
        continue;
      }
      const path = records[++index] ?? '';
      if (place < 0) continue;
      appendTo(this.#placesByFile, path, place);
      if (record.endsWith('D')) this.removedPaths.add(path);
    }
  }

  readonly #filesByFolder = once(() => {
    const files = new Map<string, string[]>();
    for (const file of this.#placesByFile.keys()) for (const folder of ancestorsOf(file)) appendTo(files, folder, file);
    return files;
  });

  touching(path: string, { since, limit }: CommitQuery): LoggedCommit[] {
    const places =
      this.#placesByFile.get(path) ?? getOrCreate(this.#placesByFolder, path, () => this.#placesBelow(path));
    const found: LoggedCommit[] = [];
    for (const place of places) {
      if (found.length >= limit) break;
      const commit = getOrCreate(this.#commits, place, () => parseCommit(this.#headers[place] ?? ''));
      if (!since || commit.committedAt * 1000 >= since.getTime()) found.push(commit);
    }
    return found;
  }

  #placesBelow(folder: string): number[] {
    const places = this.#filesByFolder()
      .get(folder)
      ?.flatMap((file) => this.#placesByFile.get(file) ?? []);
    return [...new Set(places)].sort((left, right) => left - right);
  }
}
