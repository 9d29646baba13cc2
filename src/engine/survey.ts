import { type FileRoles, fileRoles, hasDocName, isVendoredOrFixture } from '../config/file-roles.js';
import { openSnapshot, type Snapshot } from '../repo/snapshot.js';
import { isFile, type Tree, type TreeEntry } from '../repo/tree.js';
import { detectSites } from '../sites/detect.js';
import type { Site } from '../sites/site.js';
import { groupBy } from '../util/collections.js';
import { UsageError } from '../util/usage-error.js';
import type { Workspace } from './workspace.js';

const MAX_DOCS = 50_000;

/** What is known of a tree before any doc is read. */
export interface Survey {
  readonly roles: FileRoles;
  readonly snapshot: Snapshot;
  readonly sites: readonly Site[];
  readonly docs: readonly TreeEntry[];
  readonly ignoredDocs: readonly TreeEntry[];
}

export async function surveyProject({ repository, settings: { config } }: Workspace, tree: Tree): Promise<Survey> {
  const roles = fileRoles(config);
  const named = tree.entries.filter((entry) => hasDocName(entry.path) && isFile(entry));
  const byIgnored = groupBy(named, ({ path }) => roles.isIgnored(path));
  const docs = byIgnored.get(false) ?? [];
  if (docs.length > MAX_DOCS) {
    throw new UsageError(
      `There are ${docs.length} docs, and the limit is ${MAX_DOCS}. Leave some out with \`ignore\`.`,
    );
  }
  const snapshot = await openSnapshot(repository, tree);
  const sites = await detectSites(snapshot, config, (path) => isVendoredOrFixture(path) && roles.isIgnored(path));
  return { roles, snapshot, sites, docs, ignoredDocs: byIgnored.get(true) ?? [] };
}
