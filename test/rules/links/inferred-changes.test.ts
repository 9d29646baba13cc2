import { describe, expect, test } from 'vitest';
import { withLocalRun } from '../../../src/local/local-run.js';
import { runCheck } from '../../../src/local/run-check.js';
import { neighboursAmong } from '../../../src/rules/links/neighbours.js';
import { LINK_RULES, linksTo } from '../../support/links.js';
import { createRepository, type Files } from '../../support/repository.js';

const FRUIT = ['apple', 'pear', 'plum', 'quince', 'cherry'];
const fileOf = (name: string) => `manual/trees/${FRUIT.indexOf(name)}.${name}.md`;
const textOf = (name: string) => `# ${name}\n\n${`All about the ${name} tree.\n`.repeat(9)}`;
/** No config gives this site away. */
const SITE: Files = {
  ...Object.fromEntries(FRUIT.map((name) => [fileOf(name), textOf(name)])),
  'manual/a.md': linksTo(...FRUIT.map((name) => `/learn/trees/${name}`)),
  'manual/b.md': linksTo('/learn/trees/pear', '/learn/a'),
};

async function changed(before: Files, after: Files) {
  return (await createRepository(before, after).check({ base: 'HEAD^', only: [...LINK_RULES] })).findings;
}

const places = (findings) => findings.map(({ path, target }) => `${path} ${target}`);

describe('a change', () => {
  test('answers for every route to a page that it removes', async () => {
    const findings = await changed(SITE, { [fileOf('pear')]: null });
    expect(places(findings)).toEqual(['manual/a.md /learn/trees/pear', 'manual/b.md /learn/trees/pear']);
    expect(findings[0].message).toBe('`manual/trees/1.pear.md` was removed in this change.');
  });

  test('does so when too few peers are left to prove the reading, and offers no fix', async () => {
    const before = { 'mint.json': '{}', 'a.mdx': linksTo('/trees/pear'), 'trees/pear.mdx': textOf('pear') };
    const findings = await changed(before, { 'trees/pear.mdx': null, 'trees/pyrus.mdx': textOf('pear') });
    expect(findings.map(({ target, repair }) => [target, repair])).toEqual([['/trees/pear', undefined]]);
  });

  test('does not answer for a page that it redirects', async () => {
    const before = { 'mint.json': '{}', 'a.mdx': linksTo('/trees/pear'), 'trees/pear.mdx': '' };
    const redirects = '{"redirects":[{"source":"/trees/pear","destination":"/a"}]}';
    expect(await changed(before, { 'trees/pear.mdx': null, 'mint.json': redirects })).toEqual([]);
  });

  test('is judged by the reading of its base, however many links it breaks', async () => {
    const damaged = linksTo(...FRUIT.map((name, at) => `/learn/trees/${at < 3 ? 'x' : ''}${name}`));
    expect(await changed(SITE, { 'manual/a.md': damaged })).toHaveLength(3);
  });

  test('does not answer for a link whose peers it alters', async () => {
    const before = { 'docs/a.md': linksTo('b', 'gone'), 'docs/b.md': linksTo('a') };
    expect(await changed(before, { 'docs/b.md': 'No link.', 'docs/a.md': `Text.\n\n${before['docs/a.md']}` })).toEqual(
      [],
    );
  });

  test("answers for a full URL of a page that it removes from the project's site", async () => {
    const url = 'https://example.com/pear/';
    const before = { 'mkdocs.yml': 'site_url: https://example.com', 'docs/pear.md': '', 'docs/index.md': '' };
    expect(places(await changed({ ...before, 'README.md': linksTo(url) }, { 'docs/pear.md': null }))).toEqual([
      `README.md ${url}`,
    ]);
  });
});

describe('a fix', () => {
  const editsFor = async (before: Files, after: Files) => {
    return withLocalRun({ directory: createRepository(before, after).root, cache: false }, async (run) => {
      const { findings } = await runCheck(run, { only: [...LINK_RULES] });
      const repairs = await Promise.all(findings.map(({ repair }) => repair?.()));
      return repairs.map((repair) => repair?.edits.map(({ oldText, newText }) => `${oldText} > ${newText}`));
    });
  };

  test('follows a renamed page under a proved reading', async () => {
    const edits = await editsFor(SITE, { [fileOf('plum')]: null, 'manual/trees/7.damson.md': textOf('plum') });
    expect(edits).toEqual([['/learn/trees/plum > /learn/trees/damson']]);
  });

  test("updates a link's text when that is its old path", async () => {
    const links = ['[old/a.md]', '[`docs/old/a.md`]', '[**a.md**]', '[the guide]'].map(
      (text) => `${text}(old/a.md)\n\n`,
    );
    const before = { 'docs/list.md': `${links.join('')}<a href="old/a.md">old/a.md</a>`, 'docs/old/a.md': textOf('a') };
    const edits = await editsFor(before, { 'docs/old/a.md': null, 'docs/new/b.md': textOf('a') });
    expect(edits.map((all) => all?.slice(1))).toEqual([
      ['old/a.md > new/b.md'],
      ['docs/old/a.md > docs/new/b.md'],
      ['a.md > b.md'],
      [],
      ['old/a.md > new/b.md'],
    ]);
  });
});

test('among many words, few are compared with a slip, and the one that was meant is among them', () => {
  const words = Array.from({ length: 3000 }, (_, at) => `step-${(at * 7919).toString(26)}-of-the-harvest`);
  const near = neighboursAmong(words);
  for (const word of words.filter((_, at) => at % 97 === 5)) {
    for (const slip of [`x${word}`, `${word}x`, word.replace('-of', 'of'), word.replace('step', 'stop')]) {
      expect(near(slip)).toContain(word);
      expect(near(slip).length).toBeLessThan(100);
    }
  }
});
