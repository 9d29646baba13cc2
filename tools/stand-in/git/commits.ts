import { getOrCreate, isDefined } from '../../../src/util/collections.js';
import type { ObjectStore } from './object-store.js';

export interface Signature {
  readonly name: string;
  readonly email: string;
  /** ISO 8601, with the signer's own offset. */
  readonly date: string;
}

export interface GitCommit {
  readonly sha: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  readonly message: string;
  /** The committer's, in milliseconds since the epoch. */
  readonly time: number;
}

export class Commits {
  readonly #objects: ObjectStore;
  readonly #parsed = new Map<string, GitCommit>();

  constructor(objects: ObjectStore) {
    this.#objects = objects;
  }

  find(sha: string): GitCommit | undefined {
    const object = this.#objects.read(sha);
    if (object?.type !== 'commit') return undefined;
    return getOrCreate(this.#parsed, sha, () => parseCommit(sha, object.body, this.#objects.shallow.has(sha)));
  }

  get(sha: string): GitCommit {
    const commit = this.#parsed.get(sha) ?? this.find(sha);
    if (!commit) throw new Error(`There is no commit ${sha}`);
    return commit;
  }

  getMany(shas: readonly string[]): GitCommit[] {
    this.#objects.load(shas);
    return shas.map((sha) => this.find(sha)).filter(isDefined);
  }

  write({ tree, parents, author, committer, message }: Omit<GitCommit, 'sha' | 'time'>): string {
    const headers = [
      `tree ${tree}`,
      ...parents.map((parent) => `parent ${parent}`),
      `author ${formatSignature(author)}`,
      `committer ${formatSignature(committer)}`,
    ];
    return this.#objects.write('commit', Buffer.from(`${headers.join('\n')}\n\n${message}\n`));
  }
}

function parseCommit(sha: string, body: Buffer, isCut: boolean): GitCommit {
  const text = body.toString();
  const end = text.includes('\n\n') ? text.indexOf('\n\n') : text.length;
  const lines = text.slice(0, end).split('\n');
  const values = (key: string): string[] =>
    lines.filter((line) => line.startsWith(`${key} `)).map((line) => line.slice(key.length + 1));
  const committer = parseSignature(values('committer')[0] ?? '');
  return {
    sha,
    tree: values('tree')[0] ?? '',
    parents: isCut ? [] : values('parent'),
    author: parseSignature(values('author')[0] ?? ''),
    committer,
    time: Date.parse(committer.date),
    message: text.slice(end + 2).trimEnd(),
  };
}

function parseSignature(line: string): Signature {
  const [, name = '', email = '', seconds = '0', sign = '+', hours = '00', minutes = '00'] =
    /^(.*?) ?<(.*)> (\d+) ([+-])(\d\d)(\d\d)$/.exec(line) ?? [];
  const offset = Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
  const local = new Date((Number(seconds) + offset) * 1000).toISOString().slice(0, 19);
  return { name, email, date: local + (offset === 0 ? 'Z' : `${sign}${hours}:${minutes}`) };
}

function formatSignature({ name, email, date }: Signature): string {
  const offset = /[+-]\d\d:\d\d$/.exec(date)?.[0].replace(':', '') ?? '+0000';
  return `${name} <${email}> ${Math.floor(Date.parse(date) / 1000)} ${offset}`;
}
