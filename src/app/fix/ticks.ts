import { hasWriteAccess } from '../../github/permissions.js';
import { type Revision, readRevisions } from '../../github/revisions.js';
import { addressOf, type Writer } from '../../github/writer.js';
import { readTicks } from '../../report/markdown/hidden.js';
import { getOrCreate } from '../../util/collections.js';

export interface Ticks {
  readonly issue: number;
  readonly approved: readonly string[];
  /** Ticked by someone without write access, or by nobody who can be named. */
  readonly refused: readonly string[];
}

/** The wanted ticks in one of our own issues. Who made each comes from its edit history, so nothing has to be stored. */
export async function readVerifiedTicks(
  writer: Writer,
  issue: number,
  isWanted: (id: string) => boolean,
): Promise<Ticks> {
  const { octokit, identity } = writer;
  const { data } = await octokit.rest.issues.get({ ...addressOf(writer), issue_number: issue });
  const ids = data.user?.login === identity.login ? [...readTicks(data.body)].filter(isWanted) : [];
  const revisions = ids.length > 0 ? await readRevisions(writer, issue) : [];
  const ticksByRevision = revisions.map(({ body }) => readTicks(body));
  const access = new Map<string, Promise<boolean>>();
  const verdicts = await Promise.all(
    ids.map((id) => {
      const before = ticksByRevision.findIndex((ticks) => !ticks.has(id));
      const login = before > 0 ? tickerOf(id, revisions.slice(before - 1), identity.login) : undefined;
      return login && getOrCreate(access, login, () => hasWriteAccess(writer, login));
    }),
  );
  return { issue, approved: ids.filter((_, at) => verdicts[at]), refused: ids.filter((_, at) => !verdicts[at]) };
}

/** Who made the first of these revisions, if the box that they ticked read as we had written it. */
function tickerOf(id: string, [ticking, ...earlier]: readonly Revision[], ownLogin: string): string | undefined {
  if (!ticking || ticking.editor === ownLogin || earlier[0]?.body === undefined) return undefined;
  const wording = (line: string): string => line.trim().replace(/\[[ x]\]/i, '');
  const ours = new Set(linesOf(earlier.find(({ editor }) => editor === ownLogin)).map(wording));
  const ticked = linesOf(ticking).filter((line) => readTicks(line).has(id));
  return ticked.every((line) => ours.has(wording(line))) ? ticking.editor : undefined;
}

function linesOf(revision: Revision | undefined): string[] {
  return revision?.body?.split(/\r\n?|\n/) ?? [];
}
