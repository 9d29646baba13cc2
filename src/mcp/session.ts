import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { FactStore } from '../engine/fact-store.js';
import { openProject, type Project } from '../engine/project.js';
import { PARSER_VERSION } from '../facts/version.js';
import { type LocalRun, openRun } from '../local/local-run.js';
import { discover } from '../repo/local/discover.js';
import { cacheFileFor, type FileCache, openFileCache } from '../repo/local/file-cache.js';
import type { LocalRepository } from '../repo/local/local-repository.js';
import { findCommit } from '../repo/local/objects.js';
import type { Tree } from '../repo/tree.js';
import { SearchIndex } from '../search/search-index.js';
import { isWithin } from '../util/paths.js';
import { UsageError } from '../util/usage-error.js';
import { ConfinedRepository } from './confined-repository.js';
import { KeptCheck } from './kept-check.js';

/** The working tree at one call. */
export interface View extends LocalRun {
  project(): Promise<Project>;
  /** A path that the client gave, from the repository's root. It need not exist. */
  pathOf(given: string): string;
}

/** One folder, served over many calls. What history and unchanged files say is kept from each call to the next. */
export class Session {
  readonly index: SearchIndex = new SearchIndex();
  readonly check: KeptCheck = new KeptCheck();
  readonly #directory: string;
  readonly #cache: FileCache | undefined;
  #repository: LocalRepository;
  #facts: FactStore | undefined;
  #latest: { readonly state: string; readonly project: Project } | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(directory: string, repository: LocalRepository, usesCache: boolean) {
    this.#directory = directory;
    this.#repository = repository;
    // Not that of the whole repository, which would tell what the files outside a subfolder say.
    this.#cache = usesCache ? openFileCache(cacheFileFor(directory), PARSER_VERSION) : undefined;
  }

  static async open(directory: string, usesCache: boolean): Promise<Session> {
    const repository = new ConfinedRepository(await discover(directory));
    return new Session(realpathSync(directory), repository, usesCache);
  }

  /** Calls take turns, so that none reads a tree that `fix` is writing. */
  run<Result>(work: (view: View) => Promise<Result>, base?: string): Promise<Result> {
    const result = this.#queue.then(async () => work(await this.#look(base)));
    this.#queue = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    await this.#queue;
    this.#repository.git.stop();
    this.#cache?.save();
  }

  async #look(base: string | undefined): Promise<View> {
    await this.#followHead();
    const run = await openRun(this.#repository, { base }, this.#cache);
    this.#facts ??= run.workspace.facts;
    const workspace = { ...run.workspace, facts: this.#facts };
    return {
      ...run,
      workspace,
      pathOf: (given) => this.#pathOf(given, run.head),
      project: async () => {
        const state = stateOf(run);
        if (this.#latest?.state !== state) this.#latest = { state, project: await openProject(workspace, run.head) };
        return this.#latest.project;
      },
    };
  }

  /** After a commit or a checkout, the history is another one. A plain folder may have become a repository. */
  async #followHead(): Promise<void> {
    const { git, head } = this.#repository;
    if (head !== undefined && head === (await findCommit(git, 'HEAD'))) return;
    git.stop();
    this.#repository = new ConfinedRepository(await discover(this.#directory));
    this.#facts = undefined;
    this.#latest = undefined;
  }

  /** From the served folder, or from the root as results give it. */
  #pathOf(given: string, tree: Tree): string {
    const { root, folder } = this.#repository;
    const [own, rooted] = [this.#directory, root].map((start) => {
      const way = relative(root, resolve(start, given));
      const path = way.replaceAll(sep, '/');
      return isAbsolute(way) || path.split('/')[0] === '..' || !isWithin(path, folder) ? undefined : path;
    });
    const path = own !== undefined && (tree.has(own) || rooted === undefined) ? own : rooted;
    if (path === undefined) throw new UsageError(`${given} is outside ${this.#directory}, the folder that is served.`);
    return tree.find(path) ?? path;
  }
}

/** Differs whenever a finding may. Some depend on the day. */
function stateOf({ head, workspace }: LocalRun): string {
  return [workspace.now.toDateString(), ...head.entries.map(({ path, sha, mode }) => mode + sha + path)].join('\0');
}
