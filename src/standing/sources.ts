import type { Config } from '../config/schema.js';
import type { Repository } from '../repo/repository.js';
import type { Snapshot } from '../repo/snapshot.js';
import type { TreeEntry } from '../repo/tree.js';
import type { Page, Site } from '../sites/site.js';
import type { Cache } from '../util/cache.js';
import { readProjectVersion } from './older-versions.js';
import { readProvenance } from './provenance.js';
import type { Reader } from './reader.js';
import type { SelfReport } from './self-report.js';
import type { Verdict } from './standing.js';

/** A doc that has been read, and has no standing yet. */
export interface Unjudged extends Page {
  readonly entry: TreeEntry;
  readonly site: Site;
  readonly report?: SelfReport;
}

interface Parts {
  readonly config: Config;
  readonly snapshot: Snapshot;
  readonly repository: Repository;
  readonly cache: Cache;
  readonly facts: Reader;
  readonly isForChange: boolean;
}

/** All the evidence that files hold. History is asked later, and only about docs that this leaves open. */
export interface Sources extends Parts {
  readonly projectVersion: string | undefined;
  /** What the repository's other files say of who writes a doc: outright, and by what its scripts do. */
  declared(path: string): Verdict | undefined;
  scripted(path: string): Verdict | undefined;
}

/** Call it in the tick in which the docs are read, so that both share their requests. */
export async function openSources(parts: Parts): Promise<Sources> {
  const { facts, snapshot } = parts;
  const [projectVersion, provenance] = await Promise.all([
    readProjectVersion(facts, snapshot.tree),
    readProvenance(facts, snapshot.tree),
  ]);
  return { ...parts, projectVersion, ...provenance };
}
