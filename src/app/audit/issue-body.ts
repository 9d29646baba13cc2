import { z } from 'zod';
import type { Audit } from '../../audit/audit.js';
import { type AuditRecord, RECORD_VERSION, recordSchema, weekSchema } from '../../audit/record-schema.js';
import type { Issue } from '../../github/issues.js';
import { AUDIT_LABEL, FIX_LABEL } from '../../github/labels.js';
import { auditMarkdown } from '../../report/audit/markdown.js';
import { toMarkdown } from '../../report/markdown/blocks.js';
import { MAX_BODY_BYTES } from '../../report/markdown/fit.js';
import { type HiddenFormat, hasHiddenBlock, hiddenBlock, readHiddenBlock } from '../../report/markdown/hidden.js';
import { code, link } from '../../report/markdown/inline.js';
import type { WebLinks } from '../../report/web-links.js';

/** Marks an issue as a week's audit. It stands apart from the record, so that damage to one spares the other. */
const MARK = { name: 'audit', version: 1, schema: z.object({ week: weekSchema }) };
const RECORD: HiddenFormat<AuditRecord> = { name: 'audit-record', version: RECORD_VERSION, schema: recordSchema };

/** Leaves most of a body for the findings themselves. */
export const RECORD_ROOM = { ids: 1200, nameBytes: 3000, points: 26, choiceBytes: 10_000 } as const;

/** For the record of a later audit that has no issue of its own. */
const SPARE_BYTES = 500;

export interface IssueSetting {
  readonly links: WebLinks;
  readonly ticked?: ReadonlySet<string>;
  readonly previous?: Issue;
}

export function isAuditIssue(body: string): boolean {
  return hasHiddenBlock(MARK, body) || hasHiddenBlock(RECORD, body);
}

export function weekOf({ body, title }: Issue): string | undefined {
  return readHiddenBlock(MARK, body)?.week ?? /\d{4}-W\d\d/.exec(title)?.[0];
}

export function recordIn({ body }: Issue): AuditRecord | undefined {
  return readHiddenBlock(RECORD, body);
}

export function auditTitle({ week, score }: Audit): string {
  return `Docs audit ${week}${score.overall === null ? '' : `: ${score.overall}/100`}`;
}

export function issueContent(audit: Audit, { links, ticked, previous }: IssueSetting): Pick<Issue, 'title' | 'body'> {
  const hidden = `\n${toMarkdown(hiddenBlock(MARK, { week: audit.week }), hiddenBlock(RECORD, audit.record))}`;
  const report = auditMarkdown(audit, {
    links,
    ticked,
    howToFix: ['Add the label ', code(FIX_LABEL), ' to this issue, and a pull request follows.'],
    howToApprove: ['Tick the ones that you want, then add the label ', code(FIX_LABEL), ' to this issue.'],
    howToChoose: [
      'With write access, tick a box. It takes effect in the next audit, or at once with the label ',
      code(AUDIT_LABEL),
      '.',
    ],
    footer: [
      previous && ['This follows ', link(previous.url, 'the last audit'), '. '],
      ['The label ', code(AUDIT_LABEL), ' runs the audit again. '],
      ['Set its day, or turn it off, under ', code('audit'), ' in ', code('.github/docsteward.yml'), '.'],
    ],
    maxBytes: MAX_BODY_BYTES - Buffer.byteLength(hidden) - SPARE_BYTES,
  });
  return { title: auditTitle(audit), body: report + hidden };
}

/** An issue's body with a later audit's record in place of its own. */
export function withRecord({ body }: Issue, record: AuditRecord): string {
  const others = body.split('\n').filter((line) => !hasHiddenBlock(RECORD, line));
  return `${others.join('\n').trimEnd()}\n\n${toMarkdown(hiddenBlock(RECORD, record))}`;
}
