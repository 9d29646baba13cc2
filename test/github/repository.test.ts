import { describe, expect, it } from 'vitest';
import { openGitHubRepository } from '../../src/github/repository.js';
import { findRemoval } from '../../src/history/removals.js';
import { openLocalRepository } from '../../src/repo/local/local-repository.js';
import { type Commit, MAX_BLOB_BYTES, type Repository } from '../../src/repo/repository.js';
import type { TreeEntry } from '../../src/repo/tree.js';
import { UsageError } from '../../src/util/usage-error.js';
import type { StandInOptions } from '../../tools/stand-in/index.js';
import { jobContext, useStandIn } from '../support/stand-in.js';

const GUIDE = Array.from({ length: 20 }, (_, step) => `Step ${step} of the guide.\n`).join('');
const ODD_NAME = 'docs/"quoted" \\ café #1?.md';

/** A past with a rename that also edits, a folder move, a merge, and every kind of entry and encoding. */
async function sample(options: StandInOptions) {
  const hosted = (await useStandIn(options)).createRepository();
  const push = (branch: string, day: number, message: string, files: Parameters<typeof hosted.push>[1]) =>
    hosted.push(branch, files, { message, date: `2026-03-${day}T09:00:00+02:00`, by: 'writer' });
  const first = push('main', 10, 'Start\nthe project\n\nA body.', {
    'README.md': '# Project\n',
    'docs/setup.md': GUIDE,
    [ODD_NAME]: 'odd\n',
    'docs.md': 'sorts between docs and docs/\n',
    'lib/a/one.ts': 'one\n',
    'lib/a/two.ts': 'two\n',
    'bom.md': '\uFEFF# Title\r\n',
    'latin.md': Buffer.from('caf\xE9', 'latin1'),
    'wide.md': Buffer.from('\uFEFF# Wide', 'utf16le'),
    'long.md': 'é'.repeat(300_000),
    'huge.md': 'x'.repeat(MAX_BLOB_BYTES + 1),
    'empty.md': '',
    'run.sh': { executable: 'echo\n' },
    link: { symlink: 'docs/setup.md' },
    vendor: { submodule: 'a'.repeat(40) },
  });
  const renamed = push('main', 11, 'Rename the guide', { 'docs/setup.md': null, 'docs/install.md': `${GUIDE}Done.\n` });
  const side = push('side', 12, 'Explain more', { 'README.md': '# Project\n\nMore.\n' });
  const moved = push('main', 13, 'Move lib', {
    'lib/a/one.ts': null,
    'lib/a/two.ts': null,
    'src/a/one.ts': 'one\n',
    'src/a/two.ts': 'two\n',
    'run.sh': 'echo\n',
  });
  const head = hosted.openPull({ head: 'side' }).merge();
  const unrelated = hosted.refs.commit([], { other: 'other' });
  hosted.setBranch('unrelated', unrelated);
  hosted.tag('v1', renamed);
  const forms: Repository[] = [openGitHubRepository(jobContext(hosted)), await openLocalRepository(hosted.refs.save())];
  /** Asks both forms, requires one answer, and gives it. */
  const agreed = async <Answer>(ask: (repository: Repository) => Promise<Answer>) => {
    const [remote, local] = await Promise.all(forms.map(ask));
    expect(remote).toEqual(local);
    return remote as Answer;
  };
  return { first, renamed, side, moved, head, unrelated, forms, agreed };
}

const plainEntry = (entry?: TreeEntry | null) => entry && { path: entry.path, mode: entry.mode, sha: entry.sha };

describe.each<[string, StandInOptions]>([
  ['github.com', {}],
  ['Enterprise Server with cut-off trees', { enterprise: true, limits: { treeEntries: 13 } }],
  ['a host with no GraphQL', { graphql: false }],
])('the API of %s and local git', (_, options) => {
  // REST gives every date in UTC.
  const plainCommit = ({ sha, parent, date, author, subject }: Commit) => {
    return { sha, parent, author, subject, date: options.graphql === false ? Date.parse(date) : date };
  };

  it('agree on revisions, trees and bytes', async () => {
    const { renamed, side, moved, head, unrelated, forms, agreed } = await sample(options);
    const names = ['main', 'HEAD', 'v1', 'side', moved];
    const resolved = await agreed((repository) => Promise.all(names.map((name) => repository.resolve(name))));
    expect(resolved).toEqual([head, head, renamed, side, moved]);
    for (const form of forms) await expect(form.resolve('absent')).rejects.toBeInstanceOf(UsageError);
    expect(await agreed((repository) => repository.mergeBase(moved, side))).toBe(renamed);
    expect(await agreed((repository) => repository.mergeBase(head, unrelated))).toBeUndefined();

    const files = await agreed(async (repository) => {
      const { entries } = await repository.tree(head);
      const read = async (entry: TreeEntry) => {
        const bytes = await repository.read(entry);
        return { ...plainEntry(entry), base64: bytes && Buffer.from(bytes).toString('base64') };
      };
      return Promise.all(entries.map(read));
    });
    expect(files).toHaveLength(15);
    expect(files.filter(({ base64 }) => base64 === undefined).map(({ path }) => path)).toEqual(['huge.md', 'vendor']);
  });

  it('agree on history', async () => {
    const { first, renamed, side, moved, head, forms, agreed } = await sample(options);
    const log = async (path: string, limit: number, since?: Date) => {
      const ask = async (form: Repository) =>
        (await form.history(head).commits(path, { limit, since }))?.map(plainCommit);
      return (await agreed(ask))?.map(({ sha }) => sha);
    };
    expect(await log('', 10)).toEqual([moved, side, renamed, first]);
    expect(await log('', 1)).toEqual([moved]);
    expect(await log('docs', 10, new Date('2026-03-11T07:00:00Z'))).toEqual([renamed]);
    expect(await log('docs', 10)).toEqual([renamed, first]);
    expect(await log(ODD_NAME, 10)).toEqual([first]);
    expect(await log('never', 10)).toEqual([]);

    const paths = ['docs/setup.md', ODD_NAME, 'link', 'vendor', 'docs', 'src/a/one.ts', 'README.md/below'];
    const entries = await agreed((form) =>
      Promise.all(paths.map(async (path) => plainEntry(await form.history(head).entryAt(first, path)))),
    );
    expect(entries.map((entry) => (entry ? entry.mode : entry))).toEqual([
      '100644',
      '100644',
      '120000',
      '160000',
      null,
      null,
      null,
    ]);
    expect(await agreed((form) => form.history(head).entryAt('b'.repeat(40), 'README.md'))).toBeUndefined();

    for (const commit of [first, renamed, moved, head]) {
      const changes = await agreed(async (form) =>
        (await form.history(head).changes(commit))
          ?.map((change) => ({ ...change, before: plainEntry(change.before), after: plainEntry(change.after) }))
          .sort((left, right) => left.path.localeCompare(right.path)),
      );
      expect(changes?.length).toBeGreaterThan(0);
    }
    const renamedTo = (path: string) =>
      agreed(async (form) => (await findRemoval(form.history(head), await form.tree(head), path))?.renamedTo);
    expect([await renamedTo('docs/setup.md'), await renamedTo('lib')]).toEqual(['docs/install.md', 'src']);

    const blame = async (form: Repository) =>
      (await form.history(head).blame('docs/install.md'))?.map((range) => ({
        ...range,
        commit: plainCommit(range.commit),
      }));
    if (options.graphql === false) expect(await blame(forms[0] as Repository)).toBeUndefined();
    else
      expect(await agreed(blame)).toMatchObject([
        { endLine: 20, commit: { sha: first } },
        { commit: { sha: renamed } },
      ]);
  });
});
