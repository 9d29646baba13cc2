import { basename, dirname } from 'node:path';
import type { Audit } from '../../audit/audit.js';
import { readDocHealth } from '../../audit/doc-health.js';
import { counted } from '../../engine/finding.js';
import { openProject } from '../../engine/project.js';
import { writeBaseline } from '../../local/baseline.js';
import type { LocalRun } from '../../local/local-run.js';
import { withMachineRun } from '../../local/personal/machine-run.js';
import { runAudit } from '../../local/run-audit.js';
import { toAuditResult } from '../../report/audit/json.js';
import { localHint } from '../../report/audit/wording.js';
import { logSafeJson } from '../../report/log-safe.js';
import { printable } from '../../report/printable.js';
import { usageAsMarkdown, usageAsText, usageSection } from '../../report/usage.js';
import { webLinksOf } from '../../report/web-links.js';
import { measureUsage, readCounts, type Usage } from '../../usage/usage.js';
import { exitCodeFor, type FailFlags } from '../fail-on.js';
import type { SharedFlags } from '../options.js';
import { print, remark } from '../output.js';
import { withProgress } from '../progress.js';

export interface AuditFlags extends SharedFlags, FailFlags {
  readonly format: 'text' | 'markdown' | 'json' | 'html';
  readonly history?: string;
  readonly transcripts?: string;
  readonly tools?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

export async function audit(directory: string, flags: AuditFlags): Promise<number> {
  const { head, cache, format } = flags;
  const { findings, warnings, report } = await withProgress((onProgress) =>
    withMachineRun({ directory, head, cache, tools: flags.tools, onProgress }, async (run) => {
      const usage =
        flags.transcripts === undefined
          ? undefined
          : await measureUsage(await openProject(run.workspace, run.head), run.repository, flags.transcripts);
      const result = await runAudit(run, { ...flags, reads: usage && readCounts(usage) });
      if (flags.writeBaseline === undefined) return { ...result, report: await render(result, run, flags, usage) };
      writeBaseline(flags.writeBaseline, result.findings);
      const report = `Accepted ${counted(result.findings.length, 'finding')} in ${printable(flags.writeBaseline)}.\n`;
      return { ...result, findings: [], report };
    }),
  );
  print(report);
  // These forms usually go to a file, where a warning would be missed.
  if (format !== 'text') for (const warning of warnings) remark(`Warning: ${printable(warning)}\n`);
  return exitCodeFor(findings, flags);
}

async function render(result: Audit, run: LocalRun, flags: AuditFlags, usage?: Usage): Promise<string> {
  const { repository, workspace, head } = run;
  if (flags.format === 'json') return `${logSafeJson({ ...toAuditResult(result), usage })}\n`;
  if (flags.format === 'text') {
    const { describeAudit } = await import('../../report/audit/terminal.js');
    const { colorsFor } = await import('../../report/terminal/style.js');
    const colors = colorsFor(process.stdout);
    return describeAudit(result, colors, flags.only !== undefined) + (usage ? usageAsText(usage, colors) : '');
  }
  const origin = await repository.origin();
  const links = webLinksOf(origin, head.commit);
  if (flags.format === 'markdown') {
    const { auditMarkdown } = await import('../../report/audit/markdown.js');
    const { message } = await import('../../report/markdown/inline.js');
    const [howToFix, howToApprove] = [message(localHint('fix')), message(localHint('approval'))];
    return auditMarkdown(result, { links, howToFix, howToApprove }) + (usage ? usageAsMarkdown(usage) : '');
  }
  workspace.onProgress?.('Dating each doc');
  const { auditPage } = await import('../../report/audit/html/page.js');
  const name = origin ? `${origin.owner}/${origin.name}` : localName(result, repository.root);
  return auditPage(result, {
    name,
    links,
    docs: await readDocHealth(result),
    sections: usage && [usageSection(usage)],
  });
}

/** CI and containers check out into folders whose names say nothing. The README's title then says more. */
function localName({ outcome: { project } }: Audit, root: string): string {
  const folder = basename(root);
  if (!/^(repo(sitory)?|src|source|app|code|work(space|dir)?|checkout|project|main|s)$/i.test(folder)) return folder;
  const title = project.docs
    .find(({ path }) => /^readme\.\w+$/i.test(path))
    ?.facts.headings.find(({ depth }) => depth === 1);
  return title?.text.trim() || `${basename(dirname(root))}/${folder}`;
}
