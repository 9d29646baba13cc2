import { RECORD_VERSION, recordSchema } from '../../audit/record-schema.js';
import { ensureCheckRun, listCheckRuns } from '../../github/check-runs.js';
import { Stored } from '../../github/read/stored.js';
import { auditMarkdown } from '../../report/audit/markdown.js';
import { localHint } from '../../report/audit/wording.js';
import { MAX_BODY_BYTES } from '../../report/markdown/fit.js';
import { code, message } from '../../report/markdown/inline.js';
import type { WebLinks } from '../../report/web-links.js';
import type { JobContext } from '../feature.js';
import { auditTitle } from './issue-body.js';
import { hasNothingToDo, isUnchanged, type Outlet } from './outlet.js';

const CHECK_NAME = 'Docsteward audit';
const RECORD_KEY = `audit-record:${RECORD_VERSION}`;

/** Audits as check runs on the default branch. Nothing finds last week's run, so the record is kept in the cache. */
export async function openCheckOutlet(context: JobContext, links: WebLinks): Promise<Outlet> {
  const stored = new Stored(context.cache);
  const record = recordSchema.safeParse(await stored.get(RECORD_KEY)).data;
  return {
    record,
    readChoices: async () => [],
    tidy: async () => {},
    async post(audit, isAskedFor) {
      if (isAskedFor || !(hasNothingToDo(audit) || isUnchanged(audit, record))) {
        const [howToFix, howToApprove] = [message(localHint('fix')), message(localHint('approval'))];
        const summary = auditMarkdown(audit, { links, howToFix, howToApprove, maxBytes: MAX_BODY_BYTES });
        // Old findings are no fault of this commit, so the run never fails.
        const conclusion = hasNothingToDo(audit) ? 'success' : 'neutral';
        const run = { name: CHECK_NAME, head: links.commit, externalId: 'audit', title: auditTitle(audit), summary };
        const [shown] = await listCheckRuns(context, CHECK_NAME, links.commit);
        await ensureCheckRun(context, { ...run, conclusion }, shown);
      }
      await stored.set(RECORD_KEY, audit.record);
      return ['The findings are in the check ', code(CHECK_NAME), ' on the default branch.'];
    },
  };
}
