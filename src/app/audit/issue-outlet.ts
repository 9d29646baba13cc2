import type { Audit } from '../../audit/audit.js';
import { isChoiceBox } from '../../audit/choices.js';
import { closeIssue, editIssue, type Issue, listOwnIssues, openIssue, readIssue } from '../../github/issues.js';
import { ensureLabels } from '../../github/labels.js';
import type { Writer } from '../../github/writer.js';
import { MAX_BODY_BYTES } from '../../report/markdown/fit.js';
import { readTicks } from '../../report/markdown/hidden.js';
import { type Inline, link } from '../../report/markdown/inline.js';
import type { WebLinks } from '../../report/web-links.js';
import { isDefined } from '../../util/collections.js';
import { readVerifiedTicks } from '../fix/ticks.js';
import { isAuditIssue, issueContent, recordIn, weekOf, withRecord } from './issue-body.js';
import { hasNothingToDo, isUnchanged, type Outlet } from './outlet.js';

/** Audits as issues. `undefined` when the repository has issues turned off. */
export async function openIssueOutlet(
  writer: Writer,
  links: WebLinks,
  isRolling: boolean,
): Promise<Outlet | undefined> {
  const issues = await listOwnIssues(writer, isAuditIssue);
  return issues && issueOutlet(writer, issues, links, isRolling);
}

function issueOutlet(writer: Writer, issues: readonly Issue[], links: WebLinks, isRolling: boolean): Outlet {
  const [latest, ...older] = issues;
  // When the newest block is damaged, an older one still has most of the trend.
  const record = issues.map(recordIn).find(isDefined);
  const close = async (some: readonly Issue[]): Promise<void> => {
    for (const issue of some) await closeIssue(writer, issue);
  };

  async function rewrite(audit: Audit, { number }: Issue): Promise<void> {
    // An audit takes a while, and people tick boxes meanwhile.
    const issue = await readIssue(writer, number);
    const content = issueContent(audit, { links, ticked: readTicks(issue.body), previous: older[0] });
    await editIssue(writer, issue, content);
  }

  async function postAllClear(audit: Audit, isCurrent: boolean): Promise<Inline> {
    // The record comes last: once it is written, the audit counts as done.
    await close(issues);
    if (latest && isCurrent) await rewrite(audit, latest);
    else if (latest && !isUnchanged(audit, record)) {
      // With no issue of its own, this audit's place in the trend is kept in the last one.
      const body = withRecord(latest, audit.record);
      if (Buffer.byteLength(body) <= MAX_BODY_BYTES) await editIssue(writer, latest, { title: latest.title, body });
    }
    return 'There is nothing to do.';
  }

  async function post(audit: Audit, isAskedFor: boolean): Promise<Inline> {
    const isThisWeeks = latest !== undefined && weekOf(latest) === audit.week;
    const isCurrent = isThisWeeks || (isRolling && latest?.isOpen === true);
    if (hasNothingToDo(audit)) return postAllClear(audit, isCurrent);
    if (latest && isCurrent) {
      if (latest.isOpen || isAskedFor) await rewrite(audit, latest);
      await close(older);
      return [
        'The findings are in ',
        link(latest.url, 'the audit issue'),
        latest.isOpen ? '.' : ', which stays closed.',
      ];
    }
    if (latest && isUnchanged(audit, record) && recordIn(latest)) {
      await close(older);
      return ['Nothing has changed since ', link(latest.url, 'the last audit'), '.'];
    }
    // The body names them, and an Action has no installation that made them.
    if (!latest) await ensureLabels(writer);
    const opened = await openIssue(writer, issueContent(audit, { links, previous: latest }));
    await close(issues);
    return ['The findings are in ', link(opened.url, 'the audit issue'), '.'];
  }

  const readChoices = async (): Promise<readonly string[]> =>
    latest ? (await readVerifiedTicks(writer, latest.number, isChoiceBox)).approved : [];

  return { record, readChoices, post, tidy: () => close(older) };
}
