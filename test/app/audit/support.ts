import { auditFeature } from '../../../src/app/audit/index.js';
import { weeklyAuditJob } from '../../../src/app/audit/jobs.js';
import type { JobContext } from '../../../src/app/feature.js';
import type { HostedRepository } from '../../../tools/stand-in/index.js';
import { jobContext } from '../../support/stand-in.js';

/** A README with four links, of which the named ones are broken. */
export function readme(...broken: string[]) {
  const targets = [...broken, 'guide', 'guide', 'guide', 'guide'].slice(0, 4);
  return { 'README.md': targets.map((name) => `[Link](${name}.md)\n`).join(''), 'guide.md': '# Guide\n' };
}

/** Runs the weekly audit at a time, as a workflow would: with no queue, and nothing cached. */
export async function auditAt(repository: HostedRepository, time: string, overrides: Partial<JobContext> = {}) {
  repository.world.clock.set(time);
  const context = jobContext(repository, overrides);
  const { kind, payload } = weeklyAuditJob(context.repository);
  await auditFeature.handlers[kind]?.run(payload, context);
}

export function issuesOf({ issues }: HostedRepository) {
  return issues.map(({ title, state }) => `${title} ${state}`);
}
