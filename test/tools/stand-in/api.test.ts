import { describe, expect, it } from 'vitest';
import { createOctokitClass } from '../../../src/app/server/probot-client.js';
import { createTokenClient } from '../../../src/github/client.js';
import { runGit } from '../../../tools/stand-in/git/object-store.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';

async function setUp(options = {}) {
  const github = await useStandIn(options);
  const hosted = github.createRepository({ files: { 'README.md': '# Hi\n', 'docs/a.md': 'a\n', 'docs.md': 'b\n' } });
  const { octokit } = jobContext(hosted);
  return { github, hosted, octokit, rest: octokit.rest, at: { owner: hosted.owner, repo: hosted.name } };
}

describe('the stand-in', () => {
  it.each([false, true])('trades a JWT for a token that expires (enterprise: %s)', async (enterprise) => {
    const { github, hosted, at } = await setUp({ enterprise });
    const Octokit = createOctokitClass({ baseUrl: github.url });
    const app = new Octokit({ auth: { appId: github.app.id, privateKey: github.app.privateKey } });
    const { data: installations } = await app.rest.apps.listInstallations();
    const installation_id = installations[0].id;
    const { data } = await app.rest.apps.createInstallationAccessToken({
      installation_id,
      repository_ids: [hosted.id],
    });
    const octokit = createTokenClient(data.token, { baseUrl: github.url });

    expect(data.repositories).toMatchObject([{ name: hosted.name }]);
    expect(await octokit.graphql(`{ repository(owner: "acme", name: "${hosted.name}") { isEmpty } }`)).toEqual({
      repository: { isEmpty: false },
    });
    github.clock.advance(3_600_001);
    await expect(octokit.rest.repos.get(at)).rejects.toMatchObject({ status: 401 });
  });

  it('takes Git Data writes into a repository that git finds sound', async () => {
    const { hosted, rest, at } = await setUp();
    const { data: base } = await rest.git.getCommit({ ...at, commit_sha: hosted.sha() });
    const edits = [
      { path: 'docs/a.md', mode: '100644', sha: null },
      { path: 'guide/a.md', mode: '100644', content: 'a\n' },
    ];
    const { data: tree } = await rest.git.createTree({ ...at, base_tree: base.tree.sha, tree: edits });
    const { data: commit } = await rest.git.createCommit({
      ...at,
      message: 'Move',
      tree: tree.sha,
      parents: [base.sha],
    });
    await rest.git.createRef({ ...at, ref: 'refs/heads/bot/move', sha: commit.sha });
    const { data: pull } = await rest.pulls.create({ ...at, head: 'bot/move', base: 'main', title: 'Move' });
    const { data: compared } = await rest.repos.compareCommitsWithBasehead({ ...at, basehead: 'main...bot/move' });

    expect(compared).toMatchObject({ status: 'ahead', files: [{ status: 'renamed', previous_filename: 'docs/a.md' }] });
    expect(pull.user.login).toBe('docsteward[bot]');
    await expect(rest.pulls.create({ ...at, head: 'bot/move', base: 'main' })).rejects.toThrow('already exists');
    await expect(rest.git.updateRef({ ...at, ref: 'heads/bot/move', sha: base.sha })).rejects.toThrow('fast forward');
    hosted.pulls[0].merge();
    expect(hosted.read('main', 'guide/a.md')).toBe('a\n');
    expect(runGit(hosted.refs.save(), ['fsck', '--strict', '--no-dangling']).toString()).toBe('');
  });

  it('serves a clone without writing to it', async () => {
    const { github, hosted } = await setUp();
    const clone = hosted.refs.save();
    const count = () => runGit(clone, ['count-objects']).toString();
    const before = count();
    const copy = github.createRepository({ from: clone });
    copy.push('topic', { 'new.md': 'new\n' });
    copy.refs.save();

    expect([copy.read('topic', 'docs/a.md'), copy.read('topic', 'new.md')]).toEqual(['a\n', 'new\n']);
    expect(count()).toBe(before);
  });

  it('appends annotations, and refuses and notes what breaks the schema or a limit', async () => {
    const { github, hosted, rest, at } = await setUp();
    const annotation = { path: 'a', start_line: 1, end_line: 1, annotation_level: 'notice', message: 'm' };
    const output = (count, summary = 's') => ({ title: 't', summary, annotations: Array(count).fill(annotation) });
    const { data } = await rest.checks.create({ ...at, name: 'n', head_sha: hosted.sha(), output: output(50) });
    const update = (fields) => rest.checks.update({ ...at, check_run_id: data.id, ...fields });
    await update({ output: output(2), conclusion: 'neutral' });

    await expect(update({ output: output(51) })).rejects.toThrow('more than 50');
    await expect(update({ output: output(0, 'é'.repeat(40_000)) })).rejects.toThrow('bytesize');
    expect(hosted.checkRuns).toMatchObject([{ status: 'completed', annotations: { length: 52 } }]);
    expect(github.violations.splice(0)).toHaveLength(2);
  });

  it('keeps who edited an issue, and its labels and comments', async () => {
    const { hosted, octokit, rest, at } = await setUp();
    const { data } = await rest.issues.create({ ...at, title: 't', body: '- [ ] a', labels: ['x:y'] });
    const issue = { ...at, issue_number: data.number };
    hosted.issues[0].edit({ body: '- [x] a' }, 'visitor');
    await rest.issues.addLabels({ ...issue, labels: ['z'] });
    await rest.issues.removeLabel({ ...issue, name: 'x:y' });
    await rest.issues.createComment({ ...issue, body: 'Done' });
    const { repository } = await octokit.graphql(
      `{ repository(owner: "acme", name: "${hosted.name}") {
        issue(number: 1) { userContentEdits(first: 5) { nodes { diff editor { login } } } } } }`,
    );

    expect(repository.issue.userContentEdits.nodes).toEqual([
      { diff: '- [x] a', editor: { login: 'visitor' } },
      { diff: '- [ ] a', editor: { login: 'docsteward' } },
    ]);
    expect((await rest.issues.listForRepo({ ...at, labels: 'z' })).data).toMatchObject([
      { comments: 1, labels: [{ name: 'z' }] },
    ]);
  });

  it('redirects from an old name, and hides a repository of another installation', async () => {
    const { github, hosted, rest, at } = await setUp();
    const other = github.createRepository({ owner: 'other' });
    hosted.rename('renamed');

    expect((await rest.repos.get(at)).data.name).toBe('renamed');
    await expect(rest.repos.get({ owner: 'other', repo: other.name })).rejects.toMatchObject({ status: 404 });
  });

  it('fails a write before or after it takes effect', async () => {
    const { github, hosted, rest, at } = await setUp();
    for (const kind of ['error', 'error-after', 'drop', 'drop-after']) {
      github.faults.add({ kind, match: '/issues' });
      await expect(rest.issues.create({ ...at, title: kind })).rejects.toThrow();
    }
    expect(hosted.issues.map(({ title }) => title)).toEqual(['error-after', 'drop-after']);
  });

  it('enforces the hourly limit until the hour is over', async () => {
    const { github, rest, at } = await setUp({ limits: { requestsPerHour: 1 } });
    await rest.repos.get(at);
    await expect(rest.repos.get(at)).rejects.toThrow('rate limit');
    github.clock.advance(3_600_000);
    expect((await rest.repos.get(at)).status).toBe(200);
  });
});
