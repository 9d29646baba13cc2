import { expect, it } from 'vitest';
import { auditFeature } from '../../../src/app/audit/index.js';
import { fixFeature } from '../../../src/app/fix/index.js';
import { runFeatures } from '../../support/stand-in.js';
import { BRANCH, brokenRepository, LABEL } from './scene.js';

it('makes the safe fixes and the ticked one of a real audit issue, after whose merge none is due', async () => {
  const { github, repo } = await brokenRepository({
    '.github/docsteward.yml': 'audit:\n  indexes: [{ path: notes/INDEX.md }]\n',
    'notes/INDEX.md': '# Notes\n',
    'notes/use.md': '---\ntitle: Use\nlast_updated: 2001-01-01\n---\n[Guide](../docs/guide.md)\n',
    'plans/search.md': '---\nstatus: active\n---\n# Search\n',
    'plans/login.md': '---\nstatus: done\n---\n# Login\n',
  });
  const written = github.clock.timestamp().slice(0, 10);
  github.clock.advance(40 * 86_400_000);
  const label = (issue, name) => {
    issue.addLabel(name);
    return runFeatures(repo, [auditFeature, fixFeature]);
  };
  await label(repo.openIssue(), 'docsteward:audit');
  const audit = repo.issues.find(({ author }) => author === github.app.login);
  audit.edit({ body: audit.body.replace(/\[ \](?=.*dormant)/, '[x]') });
  await label(audit, LABEL);

  expect(repo.read(BRANCH, 'plans/search.md')).toContain('status: dormant');
  expect(repo.read(BRANCH, 'plans/login.md')).toBeDefined();
  expect(repo.read(BRANCH, 'notes/use.md')).toContain(`last_updated: ${written}\n---\n[Guide](../docs/manual.md)`);
  expect(repo.read(BRANCH, 'notes/INDEX.md')).toContain(written);
  expect(audit.comments.at(-1).body).toContain('Waiting for a tick in the audit issue: 1 fix.');

  repo.pulls[0].merge({ squash: true });
  await label(audit, LABEL);
  expect(audit.comments.at(-1).body).toMatch(/nothing to fix.*done already/s);
});
