import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';

export interface GitObject {
  readonly type: string;
  readonly body: Buffer;
}

/** Each takes a process, and a walk through history makes thousands. */
const READS_BEFORE_LOADING_ALL = 40;

export function runGit(folder: string, args: readonly string[], input = ''): Buffer {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', GIT_LITERAL_PATHSPECS: '1' };
  return execFileSync('git', ['-C', folder, ...args], { input, env, maxBuffer: 2 ** 31, stdio: 'pipe' });
}

/**
 * The objects of a bare repository. New ones stay in memory until git itself needs them, so most requests start no
 * process. An existing clone is read through alternates and never written to.
 */
export class ObjectStore {
  /** Commits whose parents a shallow clone lacks. */
  readonly shallow: ReadonlySet<string>;
  readonly isBorrowing: boolean;
  readonly #folder: string;
  readonly #objects = new Map<string, GitObject | undefined>();
  readonly #sizes = new Map<string, number | undefined>();
  #unsaved: string[] = [];
  #singleReads = 0;

  constructor(folder: string, clone?: string) {
    this.#folder = folder;
    this.isBorrowing = clone !== undefined;
    mkdirSync(join(folder, 'refs'), { recursive: true });
    this.writeFile('HEAD', 'ref: refs/heads/main\n');
    this.writeFile('config', '[core]\n\tbare = true\n');
    const source = clone && resolve(clone, runGit(clone, ['rev-parse', '--git-common-dir']).toString().trim());
    this.writeFile('objects/info/alternates', source ? `${join(source, 'objects')}\n` : '');
    const cut = source && existsSync(join(source, 'shallow')) ? readFileSync(join(source, 'shallow'), 'utf8') : '';
    if (cut) this.writeFile('shallow', cut);
    this.shallow = new Set(cut.split('\n').filter(Boolean));
  }

  write(type: string, body: Buffer): string {
    const sha = createHash('sha1').update(`${type} ${body.length}\0`).update(body).digest('hex');
    if (!this.#objects.get(sha)) this.#unsaved.push(sha);
    this.#objects.set(sha, { type, body });
    return sha;
  }

  read(sha: string): GitObject | undefined {
    if (!this.#objects.has(sha)) {
      if (this.isBorrowing && ++this.#singleReads === READS_BEFORE_LOADING_ALL) this.#loadAllButBlobs();
      this.load([sha]);
    }
    return this.#objects.get(sha);
  }

  /** Reads many objects with one process. */
  load(shas: readonly string[]): void {
    const wanted = this.#unknown(shas, this.#objects);
    if (wanted.length === 0) return;
    const output = runGit(this.#folder, ['cat-file', '--batch'], `${wanted.join('\n')}\n`);
    let offset = 0;
    for (const sha of wanted) {
      const start = output.indexOf('\n', offset) + 1;
      const [, type = '', size] = output.toString('latin1', offset, start - 1).split(' ');
      this.#objects.set(sha, size ? { type, body: output.subarray(start, start + Number(size)) } : undefined);
      offset = size ? start + Number(size) + 1 : start;
    }
  }

  sizesOf(shas: readonly string[]): (number | undefined)[] {
    const wanted = this.#unknown(this.#unknown(shas, this.#objects), this.#sizes);
    if (wanted.length > 0) {
      const output = runGit(this.#folder, ['cat-file', '--batch-check'], `${wanted.join('\n')}\n`);
      for (const line of output.toString().trim().split('\n')) {
        const [sha = '', , size] = line.split(' ');
        this.#sizes.set(sha, size ? Number(size) : undefined);
      }
    }
    return shas.map((sha) => this.#objects.get(sha)?.body.length ?? this.#sizes.get(sha));
  }

  git(args: readonly string[], input?: string): string {
    return runGit(this.save(), args, input).toString();
  }

  /** Puts every object on disk, and gives the repository's folder. */
  save(): string {
    for (const sha of this.#unsaved) {
      const { type, body } = this.#objects.get(sha) as GitObject;
      const loose = deflateSync(Buffer.concat([Buffer.from(`${type} ${body.length}\0`), body]), { level: 1 });
      this.writeFile(`objects/${sha.slice(0, 2)}/${sha.slice(2)}`, loose);
    }
    this.#unsaved = [];
    return this.#folder;
  }

  writeFile(path: string, content: string | Buffer): void {
    mkdirSync(dirname(join(this.#folder, path)), { recursive: true });
    writeFileSync(join(this.#folder, path), content);
  }

  #loadAllButBlobs(): void {
    const listing = runGit(this.#folder, ['cat-file', '--batch-check', '--batch-all-objects', '--unordered']);
    const others: string[] = [];
    for (const line of listing.toString().trim().split('\n')) {
      const [sha = '', type, size] = line.split(' ');
      if (type === 'blob') this.#sizes.set(sha, Number(size));
      else others.push(sha);
    }
    this.load(others);
  }

  #unknown(shas: readonly string[], known: ReadonlyMap<string, unknown>): string[] {
    return this.isBorrowing ? [...new Set(shas.filter((sha) => !known.has(sha) && /^[0-9a-f]{40}$/.test(sha)))] : [];
  }
}
