import type { Settings } from '../config/settings.js';
import type { DocParser } from '../facts/doc-parser.js';
import type { Repository } from '../repo/repository.js';
import type { Cache } from '../util/cache.js';
import { type DocMemory, FactStore } from './fact-store.js';
import type { Machine } from './machine.js';

export interface WorkspaceParts {
  readonly repository: Repository;
  /** For a change, those of its base: a pull request must not turn off its own check. */
  readonly settings: Settings;
  readonly cache: Cache;
  readonly memory?: DocMemory;
  readonly parser: DocParser;
  readonly now: Date;
  /** True only on a person's own machine. */
  readonly allowsPrivateNetwork?: boolean;
  /** What lies outside the repository. Only the CLI's `check` and `audit` give it. */
  readonly machine?: Machine;
  readonly signal?: AbortSignal;
  /** Told what is being done, in a few words. */
  readonly onProgress?: (step: string) => void;
}

/** All that one run needs. Every tree that the run looks at shares it, so no file is parsed twice. */
export interface Workspace extends WorkspaceParts {
  readonly facts: FactStore;
}

export function createWorkspace(parts: WorkspaceParts): Workspace {
  return { ...parts, facts: new FactStore(parts.repository, parts.cache, parts.parser, parts.memory) };
}
