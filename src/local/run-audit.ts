import { type Audit, auditProject } from '../audit/audit.js';
import type { RuleId } from '../config/rule-ids.js';
import { quote } from '../engine/finding.js';
import { openProject } from '../engine/project.js';
import { UsageError } from '../util/usage-error.js';
import { readBaseline } from './baseline.js';
import type { LocalRun } from './local-run.js';

export interface AuditChoice {
  /** Run only these rules. */
  readonly only?: readonly RuleId[];
  /** A file that keeps the trend. It is made if it does not exist. */
  readonly history?: string;
  /** A file whose findings are left out of all but the score. */
  readonly baseline?: string;
  /** How often each file was read, by path. It ranks the jobs. */
  readonly reads?: ReadonlyMap<string, number>;
}

export async function runAudit({ repository, workspace, head }: LocalRun, choice: AuditChoice = {}): Promise<Audit> {
  const { only, history, baseline, reads } = choice;
  if (only && history !== undefined) {
    throw new UsageError('An audit of some rules cannot join a trend of whole ones. Leave out --only or --history.');
  }
  const accepted = baseline === undefined ? undefined : readBaseline(baseline);
  const options = { folder: repository.folder, only, accepted, reads };
  if (history === undefined) return auditProject(await openProject(workspace, head), options);
  const { readHistory, writeHistory } = await import('./audit-history.js');
  const { record, fault } = readHistory(history);
  const audit = await auditProject(await openProject(workspace, head), { ...options, previous: record });
  if (fault === undefined) {
    writeHistory(history, audit.record);
    return audit;
  }
  const warning = `There is no trend, and ${quote(history)} was left as it is: ${fault}.`;
  return { ...audit, warnings: [...audit.warnings, warning] };
}
