import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { freePort, ServerProcess } from '../../tools/harness/server-process.js';
import { owned } from '../support/processes.js';
import { temporaryFolder } from '../support/repository.js';
import { useStandIn } from '../support/stand-in.js';
import { inside, replayDockerfile } from './dockerfile.js';

test.runIf(process.env.TEST_INSTALL)(
  "the Dockerfile's steps give a server that is healthy, checks a pull request and drains",
  { timeout: 600_000 },
  async () => {
    const image = replayDockerfile(temporaryFolder());
    const { USER, VOLUME, HEALTHCHECK, ENTRYPOINT, CMD } = image.declared;
    expect([USER, VOLUME]).toEqual(['node', image.env.DATA_DIR]);
    expect(existsSync(inside(image, 'node_modules/typescript'))).toBe(false);

    const github = await useStandIn();
    const repository = github.createRepository({
      files: { 'README.md': '[Guide](guide.md)\n', 'guide.md': '# Guide\n' },
    });
    const port = await freePort();
    const env = { ...image.env, ...github.env, HOST: '127.0.0.1', PORT: `${port}`, DATA_DIR: inside(image, VOLUME) };
    const start = (command: string[]) => owned(new ServerProcess(command, env, inside(image, '.')));
    const checkHealth = () => start(JSON.parse(HEALTHCHECK.slice(HEALTHCHECK.indexOf('[')))).exited;
    const server = start([...JSON.parse(ENTRYPOINT), ...JSON.parse(CMD)]);
    await server.printed('Listening on');
    expect(await checkHealth()).toBe(0);
    expect(existsSync(join(env.DATA_DIR, 'queue.db'))).toBe(true);

    repository.push('topic', { 'guide.md': null });
    github.webhooks.url = `http://127.0.0.1:${port}/api/github/webhooks`;
    repository.openPull({ head: 'topic' });
    const run = await vi.waitUntil(() => repository.checks.on('topic').find(({ conclusion }) => conclusion), 60_000);
    expect(run).toMatchObject({ conclusion: 'failure', annotations: [{ path: 'README.md' }] });

    expect(await server.kill('SIGTERM')).toBe(0);
    expect(await checkHealth()).toBe(1);
  },
);

test('the compose file splits the roles over one durable Redis', () => {
  const { web, worker, redis } = parse(readFileSync('compose.yml', 'utf8'), { merge: true }).services;
  expect([web.command.join(' '), worker.command.join(' ')]).toEqual(['serve --role web', 'serve --role worker']);
  expect([web.environment.REDIS_URL, worker.environment.REDIS_URL]).toEqual([
    'redis://redis:6379',
    'redis://redis:6379',
  ]);
  expect(redis.command.join(' ')).toContain('--appendonly yes --appendfsync always --maxmemory-policy noeviction');
});
