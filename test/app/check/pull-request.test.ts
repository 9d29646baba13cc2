import { expect, it } from 'vitest';
import { useApp } from '../../support/app.js';
import { useStandIn } from '../../support/stand-in.js';
import { annotationsOf, brokenLinks, buttonsOf, editSource, FILES, RENAME, SETUP, useChecks } from './support.js';

it('says what a pull request broke, what may be stale, and why', async () => {
  const github = await useStandIn();
  const repository = github.createRepository({ files: FILES });
  const app = await useApp(github);
  const head = repository.push('topic', { ...RENAME, ...editSource(30) });
  repository.openPull({ head: 'topic' });
  await app.idle();

  const [run, ...others] = repository.checks.on(head);
  expect(others).toEqual([]);
  expect(run).toMatchObject({ name: 'Docsteward', status: 'completed', conclusion: 'failure' });
  expect(run.output.title).toBe('1 error, 1 warning in 2 files');
  expect(annotationsOf(run)).toEqual(['README.md:3 broken-link failure', 'docs/auth.md:2 stale-doc warning']);
  expect(buttonsOf(run)).toEqual(['Fix', 'Docs still right']);
  expect(run.output.summary).toContain(
    `[Line 3](${github.origin}/${repository.fullName}/blob/${head}/README.md?plain=1#L3)`,
  );
  expect(run.output.summary).toMatch(/renamed to `docs\/install\.md` in this pull request/);
  expect(run.output.summary).not.toContain('Did you mean');
  expect(run.output.summary).toMatch(/### What to do\n\n- `broken-link`: /);
  expect(run.output.summary).toMatch(/1 doc references the changed files.*docs\/auth\.md.*`src\/auth\.ts`/s);
});

it.each([
  ['success', 'No findings', { 'notes.txt': 'text\n' }],
  ['neutral', '1 warning in 1 file', editSource(5)],
])('concludes %s with "%s", whatever was broken before', async (conclusion, title, change) => {
  const { openPull, shown } = await useChecks({ ...FILES, ...brokenLinks(2) });
  openPull(change);
  expect(await shown('topic')).toMatchObject({ conclusion, output: { title } });
});

it('offers no fix where none can be proved', async () => {
  const { openPull, shown } = await useChecks();
  openPull(brokenLinks(1));
  expect(await shown('topic')).toMatchObject({ conclusion: 'failure', actions: [] });
});

it('judges each new head from the merge base, not from the tip of the base', async () => {
  const { repository, openPull, shown } = await useChecks();
  openPull({ 'a.md': '[setup](docs/setup.md)\n' });
  repository.push('main', editSource(1));
  expect((await shown('topic')).conclusion).toBe('success');
  repository.push('topic', RENAME);
  expect(annotationsOf(await shown('topic'))).toEqual([
    'README.md:3 broken-link failure',
    'a.md:1 broken-link failure',
  ]);
});

it('checks a pull request from a fork, and runs it again on request', async () => {
  const { repository, shown } = await useChecks();
  const fork = repository.fork();
  const head = fork.push('topic', RENAME);
  repository.openPull({ head: 'topic', fork });
  const first = await shown(head);
  repository.checks.rerun(first);
  const second = await shown(head);
  repository.checks.rerunSuite(head);
  const third = await shown(head);
  expect(repository.checks.on(head)).toEqual([first, second, third]);
  for (const run of [first, second, third]) expect(annotationsOf(run)).toEqual(['README.md:3 broken-link failure']);
});

it('judges again when the base is changed, and drops the annotations that no longer hold', async () => {
  const { repository, openPull, shown } = await useChecks();
  repository.push('stack', RENAME);
  repository.push('topic', { 'notes.txt': 'text\n' }, { from: 'stack' });
  const pull = repository.openPull({ head: 'topic' });
  expect((await shown('topic')).conclusion).toBe('failure');
  pull.changeBase('stack');
  expect(await shown('topic')).toMatchObject({ conclusion: 'success', annotations: [] });
  openPull({ 'docs/setup.md': SETUP }, 'other', 'stack');
  expect((await shown('other')).conclusion).toBe('success');
});

it('checks a reopened pull request, and no closed one', async () => {
  const { repository, shown, withheld, deliver } = await useChecks();
  withheld(() => repository.push('topic', RENAME));
  await deliver(withheld(() => repository.openPull({ head: 'topic' }).close()));
  expect(await shown('topic')).toBeUndefined();
  repository.pulls[0].reopen();
  expect((await shown('topic')).conclusion).toBe('failure');
});

it("takes the config from the base, and on a re-run from the base branch's tip", async () => {
  const { repository, openPull, shown } = await useChecks();
  const config = { '.github/docsteward.yml': 'rules: { broken-link: "off" }\n' };
  openPull({ ...RENAME, ...config });
  const run = await shown('topic');
  expect(run.conclusion).toBe('failure');
  repository.push('main', config);
  repository.checks.rerun(run);
  expect((await shown('topic')).conclusion).toBe('success');
});

it('annotates the line of a wrong config', async () => {
  const { openPull, shown } = await useChecks();
  openPull({ '.github/docsteward.yml': 'ignore: [drafts]\nrules:\n  broken-links: warning\n' });
  const run = await shown('topic');
  expect(annotationsOf(run)).toEqual(['.github/docsteward.yml:3 config-invalid failure']);
  expect(run.annotations[0].message).toContain('Did you mean `broken-link`?');
});

it('checks a merge group, and not the branch that carries it', async () => {
  const { repository, openPull, shown } = await useChecks();
  const pull = openPull(RENAME);
  repository.push('main', { 'a.md': '[setup](docs/setup.md)\n' });
  const head = pull.enqueue();
  const run = await shown(head);
  expect(repository.checks.on(head)).toHaveLength(1);
  expect(annotationsOf(run)).toEqual(['README.md:3 broken-link failure', 'a.md:1 broken-link failure']);
  expect(run.output.summary).toContain('in this merge group');
});

it('keeps within the limits of a check, and says what it cut', async () => {
  const { openPull, shown } = await useChecks();
  openPull(brokenLinks(700));
  const { output, annotations } = await shown('topic');
  expect(output.title).toBe('700 errors in 1 file');
  expect(new Set(annotations.map(({ start_line }) => start_line)).size).toBe(500);
  const listed = output.summary.match(/\[Line \d+\]/g).length;
  expect(output.summary).toContain(`${700 - listed} more findings did not fit here`);
  expect(output.summary).toContain('Only the 500 gravest findings have annotations');
});

it("keeps a repository's text inert", async () => {
  const { openPull, shown } = await useChecks();
  openPull({ '@team #1 <b>|`.md': '[a](docs/@org/team%20%231%20%3Cimg%20src=x%3E.md)\n' });
  const { output } = await shown('topic');
  expect(output.title).toBe('1 error in 1 file');
  const outsideCode = output.summary.replace(/(`+).+?\1/g, '').replace(/\]\(http[^)]+\)/g, '');
  expect(outsideCode).not.toMatch(/@|#1|<b>|<img/);
});

it('spends at most 12 requests on a link to a heading that a much-edited page never had', async () => {
  const page = (edit: number) => `# Ovens\n\nEdit ${edit}.\n`;
  const { github, repository, openPull, shown } = await useChecks({ 'ovens.md': page(0) });
  for (let edit = 1; edit <= 20; edit++) repository.push('main', { 'ovens.md': page(edit) });
  await shown('main');
  openPull({ 'notes.txt': 'text\n' });
  await shown('topic');
  github.requests.length = 0;
  repository.push('topic', { 'ovens.md': `${page(20)}\n[Tins](#tins)\n` });
  expect((await shown('topic')).output.title).toBe('1 error in 1 file');
  expect(github.requests.filter(({ path }) => !/^\/(app|installation)/.test(path)).length).toBeLessThanOrEqual(12);
});

it('spends at most 12 requests on a five-file push to a pull request, once warm', async () => {
  const docs = Array.from({ length: 1000 }, (_, index) => [
    `docs/${index}.md`,
    `# Page ${index}\n\nSee [the next](${(index + 1) % 1000}.md) and \`src/${index}.ts\`.\n`,
  ]);
  const sources = Array.from({ length: 10 }, (_, index) => [`src/${index}.ts`, `export const value${index} = 1;\n`]);
  const { github, repository, openPull, shown } = await useChecks(Object.fromEntries([...docs, ...sources]));
  const spent = () => github.requests.splice(0).filter(({ path }) => !/^\/(app|installation)/.test(path));
  spent();
  openPull({ 'notes.txt': 'text\n' });
  await shown('topic');
  expect(spent().length).toBeLessThanOrEqual(40);

  repository.push('topic', {
    'docs/5.md': null,
    'docs/five.md': docs[5][1],
    'docs/7.md': `${docs[7][1]}More.\n`,
    'src/1.ts': 'export const value1 = 2;\n',
    'src/2.ts': 'export const value2 = 2;\n',
  });
  expect((await shown('topic')).output.title).toBe('1 error in 1 file');
  const routes = spent().map(({ route }) => route);
  expect(routes.length, routes.join('\n')).toBeLessThanOrEqual(12);
});
