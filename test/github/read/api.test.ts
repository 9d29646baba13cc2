import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { classifyError } from '../../../src/github/errors.js';
import { openGitHubRepository } from '../../../src/github/repository.js';
import type { Repository } from '../../../src/repo/repository.js';
import type { TreeEntry } from '../../../src/repo/tree.js';
import { NO_CACHE } from '../../../src/util/cache.js';
import type { Fault } from '../../../tools/stand-in/index.js';
import { jobContext, useStandIn } from '../../support/stand-in.js';

async function withDocs(count: number) {
  const github = await useStandIn();
  const files = Object.fromEntries(Array.from({ length: count }, (_, index) => [`docs/${index}.md`, `# ${index}\n`]));
  const hosted = github.createRepository({ files });
  const readAll = async (repository: Repository = openGitHubRepository(jobContext(hosted))) => {
    const { entries } = await repository.tree(hosted.sha());
    const pairs = entries.map(async (entry) => [
      entry.path,
      Buffer.from((await repository.read(entry)) ?? []).toString(),
    ]);
    return Object.fromEntries(await Promise.all(pairs));
  };
  return { github, hosted, files, readAll };
}

const kindOf = (call: Promise<unknown>) =>
  call.then(
    () => 'answered',
    (error) => classifyError(error).kind,
  );

describe('reading over the API', () => {
  it('takes one request for the tree and one for every 250 files', async () => {
    const { github, files, readAll } = await withDocs(600);
    expect(await readAll()).toEqual(files);
    expect(github.requests).toHaveLength(4);
  });

  it('shares one query between files and history, though the cache answers them at different times', async () => {
    const { github, hosted } = await withDocs(1);
    const head = hosted.push('main', { 'code.ts': 'code' });
    const slowly = (keys: readonly string[]) =>
      sleep(
        10,
        keys.map(() => undefined),
      );
    const repository = openGitHubRepository(jobContext(hosted, { cache: { ...NO_CACHE, getMany: slowly } }));
    const { entries } = await repository.tree(head);
    github.requests.length = 0;
    const readDoc = repository.read(entries[1] as TreeEntry);
    await Promise.all([readDoc, repository.history(head).commits('code.ts', { limit: 1 })]);
    expect(github.requests).toHaveLength(1);
  });

  it('reads ahead in one query, and spends nothing on a binary file that is never asked for', async () => {
    const { github, hosted } = await withDocs(3);
    const repository = openGitHubRepository(jobContext(hosted));
    const { entries } = await repository.tree(hosted.push('main', { 'a.ts': 'code', 'b.bin': Buffer.from([0, 255]) }));
    github.requests.length = 0;
    await repository.readAhead?.(entries);
    for (const entry of entries) if (entry.path !== 'b.bin') expect(await repository.read(entry)).toBeDefined();
    expect(github.requests.map(({ route }) => route)).toEqual(['POST /graphql']);
  });

  it.each<[string, Fault]>([
    ['one partial reply', { kind: 'partial-graphql' }],
    ['only partial replies', { kind: 'partial-graphql', probability: 1 }],
    ['a 502 to every query', { kind: 'error', match: '/graphql', probability: 1 }],
    ['a dropped query', { kind: 'drop', match: '/graphql' }],
    ['a 403 to every query', { kind: 'error', status: 403, match: '/graphql', probability: 1 }],
  ])('reads every file despite %s', async (_, fault) => {
    const { github, files, readAll } = await withDocs(20);
    github.faults.add(fault);
    expect(await readAll()).toEqual(files);
    expect(github.faults.count).toBeGreaterThan(0);
  });

  it.each(['primary-limit', 'secondary-limit'] as const)('stops at a %s and does not turn to REST', async (kind) => {
    const { github, readAll } = await withDocs(20);
    github.faults.add({ kind, match: '/graphql' });
    expect(await kindOf(readAll())).toBe('rate-limit');
    expect(github.requests).toHaveLength(2);
  });

  it('never takes an outage for an unreadable file or an empty history', async () => {
    const { github, hosted, readAll } = await withDocs(40);
    github.faults.add({ kind: 'error', skip: 1, probability: 1 });
    expect(await kindOf(readAll())).toBe('transient');
    expect(github.requests.length).toBeLessThan(20);
    const history = openGitHubRepository(jobContext(hosted)).history(hosted.sha());
    expect(await kindOf(history.commits('docs', { limit: 1 }))).toBe('transient');
  });

  it('follows a renamed repository', async () => {
    const { hosted, files, readAll } = await withDocs(3);
    const repository = openGitHubRepository(jobContext(hosted));
    hosted.rename('other');
    expect(await readAll(repository)).toEqual(files);
  });

  it('fails, and finds no file unreadable, once the repository is gone', async () => {
    const { hosted, readAll } = await withDocs(3);
    const repository = openGitHubRepository(jobContext(hosted));
    await repository.tree(hosted.sha());
    hosted.delete();
    expect(await kindOf(readAll(repository))).toBe('gone');
  });

  it('says that an empty repository is empty', async () => {
    const hosted = (await useStandIn()).createRepository();
    expect(await kindOf(openGitHubRepository(jobContext(hosted)).resolve('HEAD'))).toBe('empty');
  });
});
