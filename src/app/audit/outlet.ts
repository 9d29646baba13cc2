import type { Audit } from '../../audit/audit.js';
import type { AuditRecord } from '../../audit/record-schema.js';
import type { Inline } from '../../report/markdown/inline.js';

/** Where a repository's audits are posted, and their record is kept. */
export interface Outlet {
  /** What the last audit left. */
  readonly record: AuditRecord | undefined;
  /** The boxes that people with write access have ticked since, to set something aside or bring it back. */
  readChoices(): Promise<readonly string[]>;
  /** Finishes what an attempt that posted its audit may have left undone. */
  tidy(): Promise<void>;
  /** Gives a sentence that says where the audit is. `isAskedFor` is true when a person waits for it. */
  post(audit: Audit, isAskedFor: boolean): Promise<Inline>;
}

export function hasNothingToDo({ findings, plan, proposals }: Audit): boolean {
  return findings.length === 0 && plan.offers.length === 0 && proposals.length === 0;
}

export function isUnchanged(audit: Audit, record: AuditRecord | undefined): boolean {
  return audit.record.latest?.digest === record?.latest?.digest;
}
