import { fixFeature } from '../../../src/app/fix/index.js';
import { runFeatures, useStandIn } from '../../support/stand-in.js';

export const LABEL = 'docsteward:fix';
export const BRANCH = 'docsteward/fix';
export const GUIDE = '# Guide\n\nUnpack the archive.\nRun the installer.\n';

/** A repository whose README links to a guide that was then renamed. */
export async function brokenRepository(files = {}) {
  const github = await useStandIn();
  const repo = github.createRepository({
    files: { 'README.md': '# Tool\n\n[Guide](docs/guide.md)\n', 'docs/guide.md': GUIDE, ...files },
  });
  repo.push('main', { 'docs/guide.md': null, 'docs/manual.md': GUIDE });
  github.webhooks.take();
  const settle = (overrides = {}) => runFeatures(repo, [fixFeature], overrides);
  /** Labels an issue or a pull request, and gives the App's answer. */
  const ask = async (thread = repo.openIssue(), by = undefined) => {
    thread.addLabel(LABEL, by);
    await settle();
    return thread.comments.at(-1)?.body;
  };
  return { github, repo, settle, ask };
}

export function openPulls(repo) {
  return repo.pulls.filter(({ state, head }) => state === 'open' && head.startsWith(BRANCH));
}

export function parentsOf(repo, branch) {
  return repo.git.commits.get(repo.sha(branch)).parents;
}
