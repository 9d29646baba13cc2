import { expect, it } from 'vitest';
import { propose } from '../../../src/app/fix/proposal.js';
import { list, toMarkdown } from '../../../src/report/markdown/blocks.js';
import { checkbox } from '../../../src/report/markdown/hidden.js';
import { jobContext } from '../../support/stand-in.js';
import { BRANCH, brokenRepository } from './scene.js';

const plan = (name) => `---\nstatus: done\n---\n# ${name}\n`;

/** Two finished plans, and an issue that offers to archive them. */
async function offering() {
  const scene = await brokenRepository({ 'plans/login.md': plan('Login'), 'plans/search.md': plan('Search') });
  const { github, repo } = scene;
  github.clock.advance(30 * 86_400_000);
  repo.collaborators.set('visitor', 'triage');
  const { offers } = (await propose(jobContext(repo), { branch: 'main', defaultBranch: 'main' }, repo.sha())).plan;
  const body = toMarkdown(list(offers.map(({ id, summary }) => checkbox(id, false, summary))));
  const openIssue = (by = github.app.login) => repo.openIssue({ body, by });
  const mark = (issue, name, box, by = undefined) =>
    issue.edit({ body: issue.body.replace(new RegExp(`\\[.\\](?=.*${name})`), box) }, by);
  const archived = () => ['login', 'search'].filter((name) => repo.read(BRANCH, `plans/${name}.md`) === undefined);
  return { ...scene, offers, openIssue, mark, archived };
}

it('applies a tick by a maintainer, and not one by a triage user beside it', async () => {
  const { ask, offers, openIssue, mark, archived } = await offering();
  const issue = openIssue();
  mark(issue, 'search', '[x]', 'visitor');
  mark(issue, 'login', '[x]');
  expect(await ask(issue)).toMatch(new RegExp(`Not applied.*${offers[1].id}`));
  expect(archived()).toEqual(['login']);
});

it('keeps the maker of a tick through our own later edit', async () => {
  const { github, ask, openIssue, mark, archived } = await offering();
  const issue = openIssue();
  mark(issue, 'search', '[x]', 'visitor');
  mark(issue, 'login', '[x]');
  issue.edit({ body: `A new score\n\n${issue.body}` }, github.app.login);
  await ask(issue);
  expect(archived()).toEqual(['login']);
});

it('refuses a box whose words someone changed before it was ticked', async () => {
  const { ask, openIssue, mark, archived } = await offering();
  const issue = openIssue();
  issue.edit({ body: issue.body.replace(/-->Archive.*login.*/, '-->Mend a typo about login') }, 'visitor');
  mark(issue, 'login', '[x]');
  expect(await ask(issue)).toContain('Not applied');
  expect(archived()).toEqual([]);
});

it('reads no ticks in an issue that is not ours', async () => {
  const { ask, openIssue, mark, archived } = await offering();
  const issue = openIssue('visitor');
  mark(issue, 'login', '[x]');
  await ask(issue);
  expect(archived()).toEqual([]);
});

it('applies no tick when the edit history cannot be read', async () => {
  const { github, ask, openIssue, mark, archived } = await offering();
  const issue = openIssue();
  mark(issue, 'login', '[x]');
  github.faults.add({ kind: 'error', status: 403, match: ({ body }) => /userContentEdits/.test(body?.query ?? '') });
  expect(await ask(issue)).toContain('Not applied');
  expect(archived()).toEqual([]);
});

it("keeps an approval through the next week's issue, and withdraws it when its box is cleared", async () => {
  const { ask, openIssue, mark, archived } = await offering();
  const [first, second] = [openIssue(), openIssue()];
  mark(first, 'login', '[x]');
  await ask(first);
  mark(second, 'search', '[x]');
  await ask(second);
  expect(archived()).toEqual(['login', 'search']);
  mark(first, 'login', '[ ]');
  await ask(first);
  expect(archived()).toEqual(['search']);
});
