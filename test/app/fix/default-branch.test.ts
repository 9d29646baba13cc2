import { describe, expect, it } from 'vitest';
import { fixFeature } from '../../../src/app/fix/index.js';
import { automaticFixJob } from '../../../src/app/fix/jobs.js';
import { isOwnCommit } from '../../../src/history/own-commits.js';
import { useApp } from '../../support/app.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';
import { BRANCH, brokenRepository, GUIDE, LABEL, openPulls, parentsOf } from './scene.js';

const SECOND_BREAK = { 'FAQ.md': '# FAQ\n\n[Guide](Docs/Manual.md)\n' };

describe('the label on an issue', () => {
  it('leads to a pull request, through the real server', async () => {
    const { github, repo } = await brokenRepository();
    const main = repo.sha();
    const app = await useApp(github, { features: [fixFeature] });
    const issue = repo.openIssue({ labels: [LABEL] });
    await app.idle();

    const [pull, ...others] = repo.pulls;
    expect(others).toEqual([]);
    expect(pull).toMatchObject({ head: BRANCH, base: 'main', state: 'open' });
    expect(pull.body).toContain('Change the link `docs/guide.md` to `docs/manual.md`');
    expect(pull.body).toContain(`Commit ${main.slice(0, 7)} renamed \`docs/guide.md\``);
    expect(isOwnCommit({ subject: `${pull.title} (#2)`, author: 'maintainer' })).toBe(true);
    expect(repo.read(BRANCH, 'README.md')).toBe('# Tool\n\n[Guide](docs/manual.md)\n');
    expect(repo.read(BRANCH, 'docs/manual.md')).toBe(GUIDE);
    expect([repo.sha(), parentsOf(repo, BRANCH)]).toEqual([main, [main]]);
    expect(issue.labels).toEqual([]);
    expect(issue.comments.map(({ body }) => body)).toEqual([expect.stringContaining('opened [pull request 2]')]);
    expect(repo.labels.find('docsteward:audit')).toBeDefined();
    expect(await app.failedJobs()).toEqual([]);
  });

  it.each(['triage', 'read'])('is refused for the %s role', async (role) => {
    const { repo, ask } = await brokenRepository();
    repo.collaborators.set('visitor', role);
    const issue = repo.openIssue();
    expect(await ask(issue, 'visitor')).toContain('takes write access, which `visitor` does not have');
    expect([issue.labels, repo.pulls, repo.refs.resolve(BRANCH)]).toEqual([[], [], undefined]);
  });

  it.each([undefined, { 'README.md': '# Tool\n' }])('is answered when there is nothing to fix: %j', async (files) => {
    const repo = (await useStandIn()).createRepository({ files });
    const issue = repo.openIssue({ labels: [LABEL] });
    const [job] = repo.world.webhooks
      .take()
      .flatMap((event) => fixFeature.plan(event))
      .slice(-1);
    await fixFeature.handlers.fix.run(job.payload, jobContext(repo));
    expect(issue.comments[0].body).toContain('nothing to fix');
    expect([issue.labels, repo.pulls]).toEqual([[], []]);
  });

  it("is answered without the error's own text when the fault is the server's", async () => {
    const { repo } = await brokenRepository();
    const issue = repo.openIssue();
    const payload = { version: 1, trigger: 'label', number: issue.number, isPull: false, by: 'someone' };
    await fixFeature.handlers.fix.giveUp(payload, jobContext(repo, { jobId: 'job-1' }), new Error('/srv/private'));
    expect(issue.comments[0].body).toMatch(/could not finish.*`job-1`/);
    expect(issue.comments[0].body).not.toContain('private');
  });

  it('is answered when GitHub refuses the pull request', async () => {
    const { github, repo } = await brokenRepository();
    const app = await useApp(github, { features: [fixFeature] });
    github.faults.add({ kind: 'error', match: /POST .*\/pulls/, status: 403, message: 'Not permitted', times: 99 });
    const issue = repo.openIssue({ labels: [LABEL] });
    await app.idle();
    expect(issue.comments.map(({ body }) => body)).toEqual([expect.stringMatching(/could not finish.*Not permitted/)]);
    expect(issue.labels).toEqual([]);
  });

  it('keeps modes and encodings, and stays out of workflows and symlinks', async () => {
    const link = '[Guide](/docs/guide.md)';
    const utf16 = (text) => Buffer.from(`\uFEFF${text} café\r\n`, 'utf16le');
    const { repo, ask } = await brokenRepository({
      'run.md': { executable: `${link}\r\n` },
      'wide.md': utf16(link),
      'alias.md': { symlink: 'README.md' },
      '.github/workflows/README.md': link,
    });
    await ask();
    const entry = (path) => repo.git.trees.find(repo.git.commits.get(repo.sha(BRANCH)).tree, path);
    expect(repo.git.diff(repo.sha(), repo.sha(BRANCH)).map(({ path }) => path)).toEqual([
      'README.md',
      'run.md',
      'wide.md',
    ]);
    expect([entry('run.md').mode, repo.read(BRANCH, 'run.md')]).toEqual(['100755', '[Guide](/docs/manual.md)\r\n']);
    expect(repo.git.objects.read(entry('wide.md').sha).body).toEqual(utf16('[Guide](/docs/manual.md)'));
  });

  it('takes only as many fixes as its body can list, and offers the rest next', async () => {
    const names = Array.from({ length: 200 }, (_, index) => `notes/a-rather-long-name-for-note-number-${index}.md`);
    const { repo, ask } = await brokenRepository(
      Object.fromEntries(names.map((name) => [name, '[G](../docs/guide.md)\n'])),
    );
    expect(await ask()).toMatch(/for lack of room: \d+ more fixes/);
    const changed = repo.git.diff(repo.sha(), repo.sha(BRANCH));
    expect(repo.pulls[0].body.match(/Change the link/g)).toHaveLength(changed.length);
    repo.pulls[0].merge();
    await ask();
    expect(names.filter((name) => repo.read(BRANCH, name).includes('guide.md'))).toEqual([]);
  });
});

describe('the fix pull request', () => {
  it('is updated in place, as one commit', async () => {
    const { repo, ask } = await brokenRepository();
    await ask();
    const first = repo.sha(BRANCH);
    expect(await ask()).toContain('The fixes are in');
    expect(repo.sha(BRANCH)).toBe(first);

    repo.pulls[0].edit({ title: `docs: ${repo.pulls[0].title}` });
    const main = repo.push('main', SECOND_BREAK);
    await ask(repo.pulls[0]);
    expect(repo.pulls.map(({ title }) => title)).toEqual(['docs: Docsteward: fix the docs in 2 files']);
    expect(parentsOf(repo, BRANCH)).toEqual([main]);
    expect(repo.read(BRANCH, 'FAQ.md')).toContain('(docs/manual.md)');
  });

  it('is pushed again only when a push to its base touches it', async () => {
    const { repo, ask, settle } = await brokenRepository();
    await ask();
    const first = repo.sha(BRANCH);
    repo.push('main', { 'src/main.c': 'int main;\n' });
    await settle();
    expect(repo.sha(BRANCH)).toBe(first);
    repo.push('main', { 'README.md': '# The tool\n\n[Guide](docs/guide.md)\n' });
    await settle();
    expect(repo.read(BRANCH, 'README.md')).toBe('# The tool\n\n[Guide](docs/manual.md)\n');
  });

  it('is closed when it becomes empty, which declines nothing', async () => {
    const { repo, ask, settle } = await brokenRepository();
    await ask();
    repo.push('main', { 'README.md': '# Tool\n' });
    await settle();
    expect([repo.pulls[0].state, repo.refs.resolve(BRANCH)]).toEqual(['closed', undefined]);
    repo.push('main', { 'README.md': '# Tool\n\n[Guide](docs/guide.md)\n' });
    await settle();
    expect(openPulls(repo)).toEqual([]);
    expect(await ask()).toContain('opened');
  });

  it.each([
    ['a commit', (repo) => repo.push(BRANCH, { 'notes.txt': 'mine' })],
    [
      'a sign-off',
      (repo) => {
        const { message } = repo.git.commits.get(repo.sha(BRANCH));
        const files = { 'README.md': repo.read(BRANCH, 'README.md') };
        return repo.push(BRANCH, files, { from: 'main', message: `${message}\nSigned-off-by: A <a@example.com>` });
      },
    ],
    [
      'an amend that keeps our message',
      (repo) => {
        const { message } = repo.git.commits.get(repo.sha(BRANCH));
        return repo.push(BRANCH, { 'notes.txt': 'mine' }, { from: 'main', message, by: repo.world.app.login });
      },
    ],
  ])('is left alone after %s by a person', async (_, push) => {
    const { repo, ask } = await brokenRepository();
    await ask();
    const theirs = push(repo);
    repo.push('main', SECOND_BREAK);
    expect(await ask()).toContain('leaves it alone');
    repo.push('main', { 'README.md': null, 'FAQ.md': null });
    await ask();
    expect([repo.sha(BRANCH), repo.pulls[0].state, repo.pulls[0].comments.length]).toEqual([theirs, 'open', 1]);
  });

  it('is left alone when a person pushes while the next one is planned', async () => {
    const { github, repo, ask } = await brokenRepository();
    await ask();
    repo.push('main', SECOND_BREAK);
    github.faults.add({ kind: () => repo.push(BRANCH, { 'notes.txt': 'mine' }), match: /POST .*git\/commits/ });
    expect(await ask()).toContain('leaves it alone');
    expect(repo.read(BRANCH, 'notes.txt')).toBe('mine');
  });

  it('is planned again when the base moves midway', async () => {
    const { github, repo, ask } = await brokenRepository();
    const readme = '# Tool\n\nNew words.\n\n[Guide](docs/guide.md)\n';
    github.faults.add({ kind: () => repo.push('main', { 'README.md': readme }), match: /POST .*git\/trees/ });
    await ask();
    expect(parentsOf(repo, BRANCH)).toEqual([repo.sha()]);
    expect(repo.read(BRANCH, 'README.md')).toBe(readme.replace('guide.md', 'manual.md'));
    expect(github.requests.filter(({ route }) => /^(POST|PATCH) .*git\/refs/.test(route))).toHaveLength(1);
  });

  it('declines its fixes when it is closed, until it is labelled', async () => {
    const { repo, ask } = await brokenRepository();
    await ask();
    const [declined] = repo.pulls;
    declined.close();
    expect(await ask()).toMatch(/nothing to fix.*1 fix that you declined/s);

    repo.push('main', { ...SECOND_BREAK, 'README.md': '# Tool\n\nLines move.\n\n[Guide](docs/guide.md)\n' });
    await ask();
    const [next] = openPulls(repo);
    expect(repo.git.diff(repo.sha(), next.headSha).map(({ path }) => path)).toEqual(['FAQ.md']);
    expect(next.body).toMatch(/declined by closing \[pull request 2\].*label to the closed pull request/);

    repo.collaborators.set('visitor', 'triage');
    await ask(declined, 'visitor');
    expect(repo.read(BRANCH, 'README.md')).toContain('docs/guide.md');
    await ask(declined);
    expect(openPulls(repo)).toEqual([next]);
    expect(repo.read(BRANCH, 'README.md')).toContain('docs/manual.md');
    expect(next.body).not.toContain('you declined');
  });

  it('leaves nothing to fix once it is merged', async () => {
    const { repo, ask } = await brokenRepository();
    await ask();
    repo.pulls[0].merge({ squash: true });
    expect(await ask()).toContain('nothing to fix');
  });

  it('is opened with no label by the weekly job', async () => {
    const { repo } = await brokenRepository();
    const context = jobContext(repo);
    const job = automaticFixJob(context.repository, '2026-W10');
    await fixFeature.handlers[job.kind].run(job.payload, context);
    expect(repo.pulls.map(({ head, comments }) => [head, comments])).toEqual([[BRANCH, []]]);
  });
});
