import { type LocalTarget, withLocalRun } from '../../src/local/local-run.js';
import { type AuditChoice, runAudit } from '../../src/local/run-audit.js';

/** Audits a repository of `createRepository`, whose commits start on 2026-01-01. */
export function auditRepository({ root }: { root: string }, options: LocalTarget & AuditChoice = {}) {
  const target = { directory: root, cache: false, now: new Date('2026-01-20T12:00Z'), ...options };
  return withLocalRun(target, (run) => runAudit(run, options));
}

/** The findings of one rule on a day, as `path:line severity: message`. */
export async function findingsOf(repository, rule: string, day = '2026-01-20') {
  const { findings } = await repository.check({ only: [rule], now: new Date(`${day}T12:00Z`) });
  return findings.map(({ path, line, severity, message }) => `${path}:${line} ${severity}: ${message}`);
}

/** A doc with YAML front matter. */
export function page(frontMatter: string, body = '# Page\n') {
  return `---\n${frontMatter}\n---\n${body}`;
}
