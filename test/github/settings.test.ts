import { describe, expect, it } from 'vitest';
import { openGitHubRepository } from '../../src/github/repository.js';
import { readSettings } from '../../src/github/settings.js';
import type { Files } from '../../tools/stand-in/index.js';
import { jobContext, useStandIn } from '../support/stand-in.js';

async function setUp(own: Files, shared?: Files) {
  const github = await useStandIn();
  const hosted = github.createRepository({ files: { 'README.md': '#', ...own } });
  const owners = shared && github.createRepository({ name: '.github', files: shared });
  const context = jobContext(hosted);
  return { github, owners, read: () => readSettings(context, openGitHubRepository(context), hosted.sha()) };
}

describe('settings over the API', () => {
  it('prefers the repository’s own config to its owner’s', async () => {
    const { read } = await setUp(
      { '.github/docsteward.yml': 'ignore: [own]' },
      { '.github/docsteward.yml': 'records: [a]' },
    );
    expect((await read()).config).toEqual({ ignore: ['own'] });
  });

  it('falls back to the owner’s, and sees a change to it after ten minutes', async () => {
    const { github, owners, read } = await setUp({}, { '.github/docsteward.yaml': 'ignore: [first]' });
    expect(await read()).toEqual({
      path: 'acme/.github/.github/docsteward.yaml',
      config: { ignore: ['first'] },
      faults: [],
    });
    owners?.push('main', { '.github/docsteward.yaml': 'ignore: [second]' });
    expect((await read()).config).toEqual({ ignore: ['first'] });
    github.clock.advance(600_000);
    expect((await read()).config).toEqual({ ignore: ['second'] });
  });

  it.each([undefined, { 'README.md': '#' }, { '.github': 'a file' }])(
    'has defaults when the owner has %o',
    async (shared) => {
      const { github, read } = await setUp({}, shared);
      expect(await read()).toEqual({ config: {}, faults: [] });
      github.requests.length = 0;
      await read();
      expect(github.requests).toEqual([]);
    },
  );

  it('does not take an outage for a missing config', async () => {
    const { github, read } = await setUp({}, { '.github/docsteward.yml': 'ignore: [shared]' });
    github.faults.add({ kind: 'error', match: '/contents/' });
    await expect(read()).rejects.toMatchObject({ status: 502 });
    expect((await read()).config).toEqual({ ignore: ['shared'] });
  });
});
