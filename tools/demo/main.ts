import { resolve } from 'node:path';
import { openLocalRepository } from '../../src/repo/local/local-repository.js';
import { UsageError } from '../../src/util/usage-error.js';
import { startApp } from '../harness/index.js';
import { type HostedRepository, type StandIn, startStandIn } from '../stand-in/index.js';
import { createSample } from './sample.js';
import { showAudit, showCheck, showFix } from './steps.js';

/** A clone's objects, served with `base` as the default branch and `head` as the branch `topic`. */
async function hostClone(github: StandIn, [path, base, head, ...more]: string[]): Promise<HostedRepository> {
  if (!path || !base || !head || more.length > 0) throw new UsageError('Usage: npm run demo [-- PATH BASE HEAD]');
  // npm runs a script in the package's folder, not where it was asked to.
  const clone = await openLocalRepository(resolve(process.env.INIT_CWD ?? '.', path));
  const [at, tip, origin] = await Promise.all([clone.resolve(base), clone.resolve(head), clone.origin()]);
  const { owner, name, defaultBranch } = origin ?? {};
  const repository = github.createRepository({ from: clone.root, at, owner, name, defaultBranch });
  repository.setBranch('topic', tip);
  return repository;
}

async function demonstrate(github: StandIn, args: string[]): Promise<void> {
  const app = await startApp(github);
  try {
    github.webhooks.hold();
    const repository = args.length > 0 ? await hostClone(github, args) : createSample(github);
    github.webhooks.take();
    github.webhooks.hold(false);
    console.log(`The App is running against a stand-in for GitHub on this machine, with ${repository.fullName}.\n`);
    await showCheck(app, repository);
    await showFix(app, repository, await showAudit(app, repository));
    const [failed] = await app.failedJobs();
    if (failed) throw new Error(`The job "${failed.kind}" failed: ${failed.progress.error?.message}`);
  } finally {
    await app.close();
  }
}

const github = await startStandIn();
try {
  await demonstrate(github, process.argv.slice(2));
} catch (error) {
  console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = 2;
} finally {
  await github.close();
}
