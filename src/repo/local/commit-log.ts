import type { Cache } from '../../util/cache.js';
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

const LOG = [
  'log',
  '--no-merges',
  '--no-renames',
  '--root',
  '--name-status',
  '--no-color',
  '--encoding=UTF-8',
  '-z',
  COMMIT_FORMAT,
];
const CACHE_KEY = 'log';

/** Git's output for the commits behind a head, in a clone that is cut off at some. */
interface Listing {
  readonly head: string;
  readonly cuts: string;
  readonly text: string;
}

export async function readCommitLog(
  git: Git,
  head: string,
  cuts: ReadonlySet<string>,
  cache: Cache,
): Promise<() => CommitLog | undefined> {
  const [, keptHead, keptCuts = '', keptText = ''] =
    /^(\w+) (.*?)\n(.*)/s.exec((await cache.getMany([CACHE_KEY]))[0] ?? '') ?? [];
  const cutList = [...cuts].join();
  const kept = keptHead === undefined ? undefined : { head: keptHead, cuts: keptCuts, text: keptText };
  const text = kept ? await bringUpToDate(git, kept, head, cutList) : await runLog(git, [head]);
  // An older commit's log is a part of the kept one, which serves both.
  const isNew = text !== undefined && (kept?.cuts !== cutList || !kept.text.endsWith(text));
  if (isNew) await cache.setMany([[CACHE_KEY, `${head} ${cutList}\n${text}`]]);
  // It may have been read ahead for nothing.
  return once(() => (text === undefined ? undefined : new CommitLog(text.split('\0'), cuts)));
}

async function runLog(git: Git, args: readonly string[], input?: string): Promise<string | undefined> {
  const { status, stdout } = await git.run([...LOG, ...args, '--'], { input, yields: true });
  return status === 0 ? stdout.toString() : undefined;
}

/** What a fresh run would give, though git compares only the commits that the kept one lacks. */
async function bringUpToDate(git: Git, kept: Listing, head: string, cuts: string): Promise<string | undefined> {
  if (kept.head === head && kept.cuts === cuts) return kept.text;
  const known = recordsOf(kept.text);
  const added = kept.cuts === cuts ? await runLog(git, [head, `^${kept.head}`]) : undefined;
  const fresh = recordsOf(added ?? '');
  // Where both heads lead in a straight line to one commit, the order behind it is the same.
  const ours = straightLine(head, fresh);
  const shared =
    added !== undefined && ours.length > fresh.length ? straightLine(kept.head, known).indexOf(ours.at(-1)) : -1;
  if (shared >= 0) return [...fresh, ...known.slice(shared)].join('');

  const order = (await git.attempt(['rev-list', '--no-merges', head, '--']))?.split('\n').filter(Boolean);
  // A commit at a cut seemed to add every file.
  const sound = [...known, ...fresh]
    .map((record) => [shaOf(record), record] as const)
    .filter(([sha]) => !kept.cuts.includes(sha));
  const bySha = new Map(sound);
  const missing = order?.filter((sha) => !bySha.has(sha)) ?? [];
  const rest = missing.length > 0 ? await runLog(git, ['--no-walk', '--stdin'], `${missing.join('\n')}\n`) : '';
  for (const record of recordsOf(rest ?? '')) bySha.set(shaOf(record), record);
  return rest === undefined ? undefined : order?.map((sha) => bySha.get(sha)).join('');
}

/** One for each commit: its header, and what it touched. */
function recordsOf(text: string): string[] {
  const starts = text.split(`\0${COMMIT_MARK}`);
  const last = starts.length - 1;
  return text === ''
    ? []
    : starts.map((part, index) => `${index > 0 ? COMMIT_MARK : ''}${part}${index < last ? '\0' : ''}`);
}

function shaOf(record: string): string {
  return record.slice(1, record.indexOf('\x02'));
}

/** A commit and its ancestors, as far as the records follow one another. */
function straightLine(head: string, records: readonly string[]): (string | undefined)[] {
  const line: (string | undefined)[] = [head];
  for (const record of records) {
    if (shaOf(record) !== line.at(-1)) break;
    line.push(record.split('\x02', 2)[1]);
  }
  return line;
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
