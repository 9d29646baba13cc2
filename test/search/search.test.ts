import { expect, it } from 'vitest';
import { SearchIndex } from '../../src/search/search-index.js';
import { projectOf } from '../support/project.js';
import { createRepository, type Files, runCli } from '../support/repository.js';

const FILLER = {
  'docs/other.md': '# Other\n\nSome words about nothing much, and one invoice among many more words.\n',
};

async function placesFor(files: Files, query: string) {
  const index = new SearchIndex();
  await index.update(await projectOf(createRepository({ ...FILLER, ...files })));
  return index.search(query).map(({ path, passage }) => `${path}:${passage.line}`);
}

it.each([
  ['a title', '---\ntitle: Invoices\n---\nText.\n'],
  ['a heading', '## Invoicing\n\nText.\n'],
  ['a description', '---\ndescription: How an invoice is made\n---\nText.\n'],
  ['a tag', '---\ntags: [money, invoice]\n---\nText.\n'],
])('ranks %s above a mention', async (_, text) => {
  expect(await placesFor({ 'docs/z.md': text }, 'Where are the invoices?')).toEqual(['docs/z.md:1', 'docs/other.md:1']);
});

it("weighs a manifest's tags", async () => {
  const manifest = { documentation: [{ filepath: 'z.md', title: 'Billing', tags: ['invoice'] }] };
  const files = { 'vdocs/z.md': '# Money\n\nText.\n', 'vdocs/_manifest.json': JSON.stringify(manifest) };
  expect(await placesFor(files, 'invoice')).toEqual(['vdocs/z.md:1', 'docs/other.md:1']);
});

it.each([
  ['part of a name', 'Call `renewAccessToken()`.', 'access token'],
  ['a whole name', 'Set `MAX_RETRY_COUNT`.', 'MAX_RETRY_COUNT'],
  ['a word without its accent', 'Le déploiement est lent.', 'deploiement'],
  ['text with no spaces', '設定ファイルを読み込みます。', '設定'],
  ['a word that every object has', 'The constructor runs first.', 'constructor'],
])('finds %s', async (_, text, query) => {
  expect(await placesFor({ 'a.md': `# A\n\nNothing.\n\n## B\n\n${text}\n` }, query)).toEqual(['a.md:5']);
});

it('leaves out records, and the words in addresses', async () => {
  const files = { 'CHANGELOG.md': '# Invoices\n', 'a.md': '[Pay](https://example.com/invoice)\n' };
  expect(await placesFor(files, 'invoice')).toEqual(['docs/other.md:1']);
});

it('ranks alike in an index that was kept, a new one, and one for the query alone', async () => {
  const repository = createRepository({ ...FILLER, 'a.md': '# Invoice\n\nOld text.\n', 'b.md': '# Invoice mail\n' });
  const [kept, fresh, narrow] = [new SearchIndex(), new SearchIndex(), new SearchIndex('invoice mail')];
  await kept.update(await projectOf(repository));
  repository.write({ 'a.md': '# Mail\n\n## Sending\n\nAn invoice goes by mail.\n', 'b.md': null });
  const project = await projectOf(repository);
  const ranked = async (index: SearchIndex) => {
    await index.update(project);
    return index.search('invoice mail').map(({ path, passage, score }) => [path, passage.line, score.toFixed(6)]);
  };
  const expected = await ranked(fresh);
  expect(expected).toHaveLength(3);
  expect([await ranked(kept), await ranked(narrow)]).toEqual([expected, expected]);
});

it('prints each section with the findings against it', () => {
  const guide = '# Guide\n\n[Old](old.md)\n\n## Backups\n\nIntro.\n\nA restore follows [these steps](gone.md).\n';
  const { root: cwd } = createRepository({ 'guide.md': guide });
  const { results } = JSON.parse(runCli(['search', 'restore', 'backup', '--format', 'json'], { cwd }).stdout);
  expect(results).toMatchObject([{ path: 'guide.md', line: 5, section: 'Backups', findings: [{ target: 'gone.md' }] }]);
  expect(runCli(['search', 'restore'], { cwd }).stdout).toMatch(
    /^guide.md:5 Backups\n {2}> A restore.*\n {2}Line 9, error/,
  );
  expect(runCli(['search', 'zebra'], { cwd })).toMatchObject({ status: 0, stdout: 'No living doc has these words.\n' });
  expect(runCli(['search', 'a', '--limit', 'all'], { cwd }).status).toBe(2);
});
