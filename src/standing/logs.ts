import { PARSER_VERSION } from '../facts/version.js';
import type { Commit } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { isObject } from '../util/collections.js';
import { parseJson } from '../util/json.js';
import type { Sources } from './sources.js';

/** The little that standing needs of a commit. */
export interface Edit {
  readonly id: string;
  /** In days since the epoch. */
  readonly day: number;
  /** Set for a bot's commit: its name, and its subject without numbers. */
  readonly bot?: readonly [name: string, subject: string];
}

/** A doc with this many commits may have more. */
export const LOG_LENGTH: number = 5;

const FEW_DOCS = 20;

type Kept = Record<string, readonly [blob: string, edits: readonly Edit[]] | undefined>;

/** The last edits of some docs, newest first. Those of which history cannot say are left out. */
export async function readLogs(sources: Sources, docs: readonly TreeEntry[]): Promise<Map<string, readonly Edit[]>> {
  const { repository, cache, snapshot } = sources;
  const history = repository.history(snapshot.tree.commit);
  if (docs.length === 0) return new Map();
  // Where asking costs requests, a doc's log is taken to hold until the doc changes.
  const key = `${PARSER_VERSION}:edits:${repository.isRemote ? '' : history.id}`;
  const stored = parseJson((await cache.getMany([key]))[0] ?? '');
  const kept = new Map(Object.entries((isObject(stored) ? stored : {}) as Kept));
  const isOpen = ({ path, sha }: TreeEntry): boolean =>
    !kept.has(path) || (repository.isRemote === true && kept.get(path)?.[0] !== sha);
  const open = docs.filter(isOpen);
  // A check of a few docs is not worth a request. The next audit, or enough edits, bring the logs up to date.
  const unknown = repository.isRemote && sources.isForChange && kept.size > 0 && open.length <= FEW_DOCS ? [] : open;
  const logs = await Promise.all(
    unknown.map(({ path }) => history.commits(path, { limit: LOG_LENGTH, isOptional: true })),
  );
  for (const [index, { path, sha }] of unknown.entries()) kept.set(path, logs[index] && [sha, logs[index].map(toEdit)]);
  const wanted = docs.flatMap(({ path }) => {
    const known = kept.get(path);
    return known ? [[path, known] as const] : [];
  });
  if (logs.some(Boolean)) await cache.setMany([[key, JSON.stringify(Object.fromEntries(wanted))]]);
  return new Map(wanted.map(([path, [, edits]]) => [path, edits]));
}

function toEdit({ sha, date, author, subject }: Commit): Edit {
  const edit = { id: sha.slice(0, 10), day: Math.floor(Date.parse(date) / 86_400_000) };
  const isBot = /(\b|_)(ro)?bot\]?$|^github[- ]actions?$/i.test(author);
  return isBot ? { ...edit, bot: [author, subject.replace(/\S*\d\S*/g, '')] } : edit;
}
