import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { freePort, runCli, ServerProcess } from '../../tools/harness/server-process.js';
import { useApp } from '../support/app.js';
import { owned } from '../support/processes.js';
import { temporaryFolder } from '../support/repository.js';
import { useStandIn } from '../support/stand-in.js';

async function startRedis(...flags: string[]) {
  const port = await freePort();
  const command = ['redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--save', '', ...flags];
  await owned(new ServerProcess(command, {}, temporaryFolder())).printed('Ready to accept');
  const client = new Redis(port, '127.0.0.1');
  onTestFinished(() => client.disconnect());
  return { port, client };
}

/** A hosted Redis's one address: new connections go to the primary of the moment, and old ones stay. */
async function startEndpoint(primaryPort: () => number) {
  const server = createServer((socket) => {
    const upstream = connect(primaryPort(), '127.0.0.1');
    for (const [from, to] of [
      [socket, upstream],
      [upstream, socket],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `redis://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

describe.runIf(process.env.TEST_TOOLS)('a real Redis', () => {
  test('that turns into a replica makes the App unready, until the new primary is reached', async () => {
    const [old, next] = [await startRedis(), await startRedis()];
    let primary = old;
    const github = await useStandIn();
    const repository = github.createRepository({
      files: { 'README.md': '[Guide](guide.md)\n', 'guide.md': '# Guide\n' },
    });
    const app = await useApp(github, { env: { REDIS_URL: await startEndpoint(() => primary.port) } });
    const readiness = async () => (await fetch(`${app.url}/readyz`)).status;
    expect(await readiness()).toBe(200);

    await old.client.replicaof('127.0.0.1', next.port);
    expect([await old.client.ping(), await readiness()]).toEqual(['PONG', 503]);
    primary = next;
    await vi.waitUntil(async () => (await readiness()) === 200, 60_000);
    repository.push('main', { 'guide.md': null });
    await app.idle();
    expect(repository.checks.on('main')).toMatchObject([{ conclusion: 'failure' }]);
  });

  test('in cluster mode is refused at start', async () => {
    const { port } = await startRedis('--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`);
    const env = { ...(await useStandIn()).env, HOST: '127.0.0.1', PORT: '0', REDIS_URL: `redis://127.0.0.1:${port}` };
    const server = owned(runCli(['serve'], env, temporaryFolder()));
    expect(await server.exited).toBe(2);
    expect(server.lines).toEqual([expect.stringMatching(/REDIS_URL.*cluster mode/)]);
  });
});
